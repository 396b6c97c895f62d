package results

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances/text"
)

// readTimes gives the times, with > before a miss, and then the warnings; or the error.
func readTimes(content string, limit float64) string {
	file, err := text.Decode("t.dat", []byte(content))
	if err != nil {
		return err.Error()
	}
	attempts, err := ReadTimes(file, limit)
	if err != nil {
		return err.Error()
	}
	var said []string
	for _, attempt := range attempts {
		said = append(said, fmt.Sprint(map[bool]string{false: ">"}[attempt.Hit], attempt.Time))
	}
	return strings.Join(append(said, file.Warnings...), " ")
}

func TestTimesAsPeopleSaveThem(t *testing.T) {
	for name, content := range map[string]string{
		"tttplots.pl":    "1.50\n0.25\n120\n",
		"padded":         "\n   1.500000 \n\t.25\n 120.",
		"exponents":      "1.5e+00\n2.5E-1\n+1.2e2\n",
		"CRLF":           "1.5\r\n0.25\r\n120\r\n",
		"CR":             "1.5\r0.25\r120\r",
		"BOM":            "\ufeff1.5\n0.25\n120\n",
		"UTF-16LE":       "\xff\xfe" + strings.Join(strings.Split("1.5\r\n0.25\r\n120", ""), "\x00") + "\x00",
		"UTF-16BE":       "\xfe\xff\x00" + strings.Join(strings.Split("1.5\n0.25\n120", ""), "\x00"),
		"comments":       "# 3 runs\n% seed 1\n1.5 # lucky\n0.25 // 7\n120 % slow\n",
		"header":         "time\n1.5\n0.25\n120\n",
		"header's unit":  "Time (s)\n1.5\n0.25\n120\n",
		"decimal commas": "1,5\n0,25\n120\n",
		"spreadsheet":    "\"time\";\n\"1,5\";\n\"0,25\";;\n120;\n",
		"units":          "1.5s\n250 ms\n2min\n",
	} {
		if got := readTimes(content, 0); got != "1.5 0.25 120" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestMissesWarningsAndBadLinesOfTimes(t *testing.T) {
	for _, c := range []struct {
		content string
		limit   float64
		want    string // ends in … if more follows
	}{
		{"0;59.9;60;61;1min", 60, "0 59.9 >60 >60 >60"},
		{"timeout;inf;∞;TLE;Time out;>30;>= 90;≥5 s", 60, ">60 >60 >60 >60 >60 >30 >60 >5"},
		{"1;timeout;DNF;>60", 0, "1 >+Inf >+Inf >60"},
		{"time (ms);1500;2 s;60000", 60, "1.5 2 >60 t.dat:1: the times are converted to seconds…"},
		{"grasp;2", 0, "2 t.dat:1: `grasp` is taken for a header…"},
		{"1;60;60.01", 0, "1 60 60.01 t.dat: 2 runs took about the longest time, 60.01, and count as hits…"},
		{"1;7;60.2;60.5;61", 0, "1 7 60.2 60.5 61 t.dat: 3 runs took about the longest time…"},
		{"# time in ms;1500", 0, "1.5 t.dat:1: the times are converted to seconds…"},
		{"# limit 500 ms;2", 0, "2"},
		{"1m30s;0:01:30", 0, "90 90"},
		{"1,25;2,31;3,7", 0, "1.25 2.31 3.7 t.dat:1: the commas are taken for decimal marks, but the numbers before them count up…"},
		{"900;1,234", 0, "900 1.234 t.dat:2: the commas are taken for decimal marks, but three digits follow each…"},
		{"0,125;1,234;7,5", 0, "0.125 1.234 7.5"},
		{"1;;2;3", 0, "1 2 3 t.dat:2: empty lines among the times count as no run…"},
		{";1;;2;;3;;", 0, "1 2 3"},
		{"1;#N/A", 0, "t.dat:2: `#N/A` is a spreadsheet's error…"},
		{"#DIV/0!;1", 0, "t.dat:1: `#DIV/0!` is a spreadsheet's error…"},
		{"failed;1", 0, "t.dat:1: expected one time…"},
		{"1;60;60", 90, "1 60 60"},
		{"5;5", 0, "5 5"},
		{"1;59;60", 0, "1 59 60"},
		{"1;;# note;oops", 0, "t.dat:4: expected one time on the line, found `oops`"},
		{"time;seconds;1", 0, "t.dat:2: expected one time…"},
		{"NaN;1", 0, "t.dat:1: expected one time…"},
		{"1 2", 0, "t.dat:1: expected one time…"},
		{"1.2.3", 0, "t.dat:1: expected one time…"},
		{"1;.", 0, "t.dat:2: expected one time…"},
		{"seed,time;1,25", 0, "t.dat:2: expected one time on the line, found `1,25`"},
		{"1;-1", 0, "t.dat:2: `-1` is no time…"},
		{"7;1.5;1,200", 0, "t.dat:3: `1,200` has another decimal mark than line 2…"},
		{"1e999", 0, "t.dat:1: the time `1e999` is too large"},
		{"1;" + strings.Repeat("é", 41), 0, "t.dat:2: expected one time on the line, found `" + strings.Repeat("é", 40) + "…`"},
		{"time;# none yet", 0, "t.dat: there are no times…"},
	} {
		got := readTimes(strings.ReplaceAll(c.content, ";", "\n"), c.limit)
		if start, isStart := strings.CutSuffix(c.want, "…"); got != c.want && !(isStart && strings.HasPrefix(got, start)) {
			t.Errorf("%q with the limit %v gives %s, want %s", c.content, c.limit, got, c.want)
		}
	}
}
