//go:build unix

package experiment

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

func cpuTime(b *testing.B) time.Duration {
	var used syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &used); err != nil {
		b.Fatal(err)
	}
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

// BenchmarkWatching hands a watcher the runs of 10 algorithms over two minutes. It reports the share of one core that the process used.
func BenchmarkWatching(b *testing.B) {
	const spec = `{problem: custom, sense: minimize, instances: [{name: [%s]}], budget: {time: 1s}, seeds: 10,
  algorithms: [{label: "A{k}", command: [echo, "{k}"], grid: {k: {from: 1, to: 10}}}]}`
	const seconds = 120
	for _, instances := range []int{10, 300} {
		b.Run(fmt.Sprint(100*instances, " runs"), func(b *testing.B) {
			b.Chdir(b.TempDir())
			var names []string
			for i := range instances {
				names = append(names, fmt.Sprint("i", i))
			}
			if err := os.WriteFile("s.yaml", fmt.Appendf(nil, spec, strings.Join(names, ", ")), 0o666); err != nil {
				b.Fatal(err)
			}
			lab := &Lab{Catalogue: &catalogue.Catalogue{}, Log: io.Discard}
			p, err := lab.plan(b.Context(), RunRequest{Request: Request{Spec: "s.yaml", Dir: "."}})
			if err != nil {
				b.Fatal(err)
			}
			random, used, started := rand.New(rand.NewPCG(1, 2)), cpuTime(b), time.Now()
			w := watch(p, &store.Runs{ByID: map[string]*study.Run{}}, Work{Planned: len(p.jobs), Jobs: p.jobs, Due: p.jobs})
			for at, job := range p.jobs {
				w.add(job, &study.Run{ID: job.ID, Seed: job.Seed, Budget: job.Budget, Status: study.OK, Objective: new(1 + random.Float64())})
				time.Sleep(time.Until(started.Add(time.Duration(at*seconds/len(p.jobs)) * time.Second)))
			}
			w.finish(true)
			b.ReportMetric(100*(cpuTime(b)-used).Seconds()/time.Since(started).Seconds(), "%core")
			if page, err := os.ReadFile("report.html"); err != nil || !strings.Contains(string(page), "A10") {
				b.Fatal("the page shows no results:", err)
			}
		})
	}
}
