package bench

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

// workshop is a folder with one tiny instance, in which commands are timed.
type workshop struct {
	*testing.B
	dir string
}

func newWorkshop(b *testing.B, files map[string]string) workshop {
	w := workshop{b, b.TempDir()}
	files["four.txt"] = "4 2 ds 2 6 3 7 W 1 2 3 4\n0 1 5\n2 3 7\n"
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(w.dir, name), []byte(content), 0o666); err != nil {
			b.Fatal(err)
		}
	}
	return w
}

func (w workshop) seconds(input, name string, args ...string) float64 {
	cmd, started := exec.Command(name, args...), time.Now()
	cmd.Dir, cmd.Stdin = w.dir, strings.NewReader(input)
	if out, err := cmd.CombinedOutput(); err != nil {
		w.Fatalf("%v: %s", err, out)
	}
	return time.Since(started).Seconds()
}

// BenchmarkExternalRuns compares a whole experiment of 1,000 trivial runs, its report included,
// with starting the same programs from xargs.
func BenchmarkExternalRuns(b *testing.B) {
	const result = `{"objective": 1}`
	w := newWorkshop(b, map[string]string{"s.yaml": "instances: [four.txt]\nbudget: {time: 5}\nseeds: 1000\nalgorithms: [{command: [echo, '" +
		result + "']}]"})
	var harness, xargs float64
	for round := 0; b.Loop(); round++ {
		harness += w.seconds("", "tabulab", "run", "s.yaml", "--jobs=1", fmt.Sprint("--out=", round))
		xargs += w.seconds(strings.Repeat(result+"\x00", 1000), "xargs", "-0", "-n1", "echo")
	}
	b.ReportMetric(harness/xargs, "tabulab/xargs")
}

// searcher does a fixed amount of work, after it has read its instance and opened it so many more times, and
// reports the time that all this took by the wall clock.
const searcher = `#include <stdio.h>
#include <stdlib.h>
#include <time.h>
static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec / 1e9;
}
int main(int count, char **args) {
    double start = now();
    for (int opened = 0; opened <= atoi(args[2]); opened++) fclose(fopen(args[1], "r"));
    unsigned long state = 1;
    for (long step = 0; step < 500000000; step++) state = state * 6364136223846793005 + (state >> 33);
    printf("{\"objective\": %f, \"iterations\": %lu}\n", now() - start, state % 2);
}
`

// BenchmarkObserving compares a solver's own time under tabulab with its time alone: for one that opens 100 files,
// and for one that opens so many that it is observed in another run. Both take the best of the rounds.
func BenchmarkObserving(b *testing.B) {
	if _, err := exec.LookPath("cc"); err != nil {
		b.Skip("needs a C compiler")
	}
	for _, opens := range []string{"100", "200000"} {
		b.Run(opens, func(b *testing.B) {
			w := newWorkshop(b, map[string]string{"searcher.c": searcher, "s.yaml": `{instances: [four.txt], budget: {time: 60}, figures: [],
  algorithms: [{command: [./searcher, four.txt, ` + opens + `]}]}`})
			w.seconds("", "cc", "-O2", "-o", "searcher", "searcher.c")
			observed, alone := math.Inf(1), math.Inf(1)
			for round := 0; b.Loop(); round++ {
				w.seconds("", "tabulab", "run", "s.yaml", "--jobs=1", fmt.Sprint("--out=", round))
				observed = min(observed, w.number(filepath.Join(fmt.Sprint(round), "runs.csv"), `,ok,false,([^,]+)`))
				w.seconds("", "sh", "-c", "./searcher four.txt "+opens+" > alone")
				alone = min(alone, w.number("alone", `: ([^,]+)`))
			}
			b.ReportMetric(observed/alone, "observed/alone")
		})
	}
}

// number returns the first that a pattern finds in a file.
func (w workshop) number(file, pattern string) float64 {
	content, _ := os.ReadFile(filepath.Join(w.dir, file))
	match := regexp.MustCompile(pattern).FindSubmatch(content)
	if match == nil {
		w.Fatalf("%s holds %q", file, content)
	}
	value, _ := strconv.ParseFloat(string(match[1]), 64)
	return value
}

// talker prints 10,000 lines in a second, and reports the CPU time that this took.
const talker = `#include <stdio.h>
#include <time.h>
static double now(clockid_t clock) {
    struct timespec t;
    clock_gettime(clock, &t);
    return t.tv_sec + t.tv_nsec / 1e9;
}
int main(void) {
    double printing = 0;
    for (int line = 0; line < 10000; line++) {
        double start = now(CLOCK_PROCESS_CPUTIME_ID);
        printf("iteration %d of a search that has much to say\n", line);
        printing += now(CLOCK_PROCESS_CPUTIME_ID) - start;
        while (now(CLOCK_PROCESS_CPUTIME_ID) < line / 1e4) {}
    }
    printf("{\"objective\": %f}\n", printing);
}
`

// BenchmarkTerminal measures the share of its CPU time that a program spends on printing 10,000
// lines a second, to a terminal and to a pipe.
func BenchmarkTerminal(b *testing.B) {
	if _, err := exec.LookPath("cc"); err != nil {
		b.Skip("needs a C compiler")
	}
	w := newWorkshop(b, map[string]string{"talker.c": talker, "s.yaml": `{instances: [four.txt], budget: {time: 5}, figures: [], algorithms: [
  {label: terminal, command: [./talker]}, {label: pipe, command: [./talker], terminal: false}]}`})
	w.seconds("", "cc", "-O2", "-o", "talker", "talker.c")
	printing := map[string]float64{}
	for round := 0; b.Loop(); round++ {
		w.seconds("", "tabulab", "run", "s.yaml", "--jobs=1", fmt.Sprint("--out=", round))
		table, err := os.ReadFile(filepath.Join(w.dir, fmt.Sprint(round), "runs.csv"))
		if err != nil {
			b.Fatal(err)
		}
		for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
			fields := strings.Split(row, ",")
			seconds, err := strconv.ParseFloat(fields[5], 64)
			if err != nil {
				b.Fatal(row)
			}
			printing[fields[1]] += seconds
		}
	}
	for label, seconds := range printing {
		b.ReportMetric(100*seconds/float64(b.N), "%CPU/"+label)
	}
}

// BenchmarkLargeStore makes 100,000 runs of one iteration, and then resumes and reports them.
func BenchmarkLargeStore(b *testing.B) {
	w := newWorkshop(b, map[string]string{"s.yaml": "instances: [four.txt]\nbudget: {iterations: 1}\nseeds: 50000\nalgorithms: [ts, grasp]"})
	b.ReportMetric(w.seconds("", "tabulab", "run", "s.yaml", "--jobs=1")/100, "ms/run")
	b.ReportMetric(w.seconds("", "tabulab", "run", "s.yaml"), "s/resume")
	b.ReportMetric(w.seconds("", "tabulab", "report", "results/s"), "s/report")
}
