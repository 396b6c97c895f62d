package results

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

const metrics = "instance,algorithm,metric,value\nx,A,err,1\nx,B,err,2\nx,A,vol,90\nx,B,vol,50"

func TestUnitsAndMarkup(t *testing.T) {
	check(t, []guess{
		{"instance,A,B\nx,1s,2000 ms", plain, pair, ""},
		{"instance,A,B\nx,1m30s,0:02:00", plain, "x:A=90 x:B=120", ""},
		{"instance,A,B\nx,512 KiB,2 GB", plain, "x:A=0.5 x:B=2048", ""},
		{"instance,A (ms),B (s)\nx,1000,2", plain, "x:A (ms)=1 x:B (s)=2", ""},
		{"instance,A,B\nx,1 s,2 MB", plain, "refused: some values are in seconds and others in MB", ""},
		{"instance,A,B\nx,1 ms,2", plain, "refused: this value has no unit", ""},
		{"\\begin{tabular}{lcc}\ninstance & A & B \\\\\nx & $1.0e+00_{3.0e-02}$ & $0.2 \\times 10^{1}$ \\\\\n\\end{tabular}",
			plain, pair, "1.0e"},
		{"| Instance | A | B |\n|---|---|---|\n| x | 1 <br> 7 ms | 2<br/>9 ms |", plain, pair, "1 <br> 7 ms"},
		{"| Instance | A | B |\n|---|---|---|\n| x | 1,950 | 7 |\n| y | 12 | 2,005 |", plain, "x:A=1950 y:A=12 x:B=7 y:B=2005", ""},
	})
}

func TestWhatIsNoResult(t *testing.T) {
	check(t, []guess{
		{"instance,algorithm,objective,feasible\nx,A,9,true\nx,B,2,false", plain, "x:A=9 x:B=!", ""},
		{"instance,algorithm,objective,infeasible\nx,A,9,0\nx,B,2,1", plain, "x:A=9 x:B=!", ""},
		{"instance,A,A feasible,B,B feasible\nx,9,yes,2,no", plain, "x:A=9 x:B=!", ""},
		{"instance,A_cost,A_trucks,B_cost,B_trucks\nx,1,7,2,8", Flags{Value: "cost"}, pair, "`A_trucks`|`B_trucks`"},
		{"instance,A,B,VBS\nx,1,2,1", plain, pair, "named like the best of the others"},
		{"instance,A,B,,note\nx,1,2,,7\ny,3,4,,\nz,5,6,,", plain, "x:A=1 y:A=3 z:A=5 x:B=2 y:B=4 z:B=6", ""},
		{"instance,algorithm,lb\nx,A,1\nx,B,2", plain, "refused: the only numbers are a bound", ""},
		{"evaluations raw_y x0\n1 7.0 0.1\n5 2.0 0.3", plain, "refused: one algorithm's trace", ""},
		{"---\nalgname: A\n---\nx converged 0.1", plain, "refused: one solver's results", ""},
		{`{"x": 1}`, plain, "refused: this is JSON", ""},
	})
}

func TestWhereAndTheCommandsOfARefusal(t *testing.T) {
	const command, sections = "refused: for example:\n  tabulab compare r.csv --minimize ", "instance,A,B\nfew,,\nx,1,2\nmany,,\nx,3,4"
	const two = "# One\n| instance | A | B |\n|-|-|-|\n| x | 3 | 4 |\n\n# Two\n| instance | A | B |\n|-|-|-|\n| x | 1 | 2 |"
	check(t, []guess{
		{metrics, plain, command + "--where metric=err", ""},
		{metrics, Flags{Where: "metric=err"}, pair, ""},
		{metrics, Flags{Where: "metric=er"}, "refused: did you mean `err`", ""},
		{metrics, Flags{Where: "metric"}, "refused: takes COLUMN=VALUE", ""},
		{metrics, Flags{Where: "kind=err"}, "refused: no one column `kind`", ""},
		{metrics, Flags{Where: "metric=err,value=90"}, "refused: no row meets all", ""},
		{"instance;algorithm;alpha;cost\nx;A;0,50;1\nx;B;0,5;2\nx;B;0,7;9", Flags{Where: "alpha=0,5"}, pair, ""},
		{"inst,alg,blb,ub\nx,A,0,1\nx,B,0,2", plain, command + "--value ub", ""},
		{"inst,alg,blb,ub\nx,A,0,1\nx,B,0,2", Flags{Value: "ub"}, pair, ""},
		{sections, plain, command + "--where section=few", ""},
		{sections, Flags{Where: "section=few"}, pair, "`section`"},
		{two, plain, command + "--sheet 1", ""},
		{two, Flags{Sheet: "2"}, pair, ""},
		{two, Flags{Sheet: "3"}, "refused: no sheet or table `3`", ""},
	})
}

func TestGapsAreTheirOwnDeviations(t *testing.T) {
	for content, want := range map[string]string{
		"instance,BKS,A(%),B(%),TIME*(min)\nx,500,1,2,7\n": "x:A(%)=1 x:B(%)=2 minimize 0",
		"instance,BKS,A,B\nx,500,-1%,-2%\n":                "x:A=1 x:B=2 minimize 0",
		"instance,BKS,A,B\nx,99,91%,92%\n":                 "x:A=91 x:B=92 maximize 99", // accuracies
	} {
		st, err := ReadFile(saved(t, content), instances.Maximize, plain)
		if err != nil {
			t.Fatal(err)
		}
		if x := st.Sections[0].Instances[0]; fmt.Sprint(runs(st), " ", x.Sense, " ", x.BestKnown.Value) != want {
			t.Errorf("%q gives %s, %s, %v; want %s", content, runs(st), x.Sense, x.BestKnown, want)
		}
	}
}

func saved(t *testing.T, content string) string {
	path := t.TempDir() + "/r.csv"
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWorkbooks(t *testing.T) {
	book, path := excelize.NewFile(), t.TempDir()+"/r.xlsx"
	book.SetCellValue("Sheet1", "A1", "Read me")
	book.NewSheet("runs")
	for at, row := range [][]any{{"instance", "algorithm", "cost"}, {"x", "A", 1.23456}, {nil, "B"}, {"y", "A", 0.5}, {nil, "B", 7}} {
		book.SetSheetRow("runs", fmt.Sprint("A", at+1), &row)
	}
	twoDecimals, _ := book.NewStyle(&excelize.Style{NumFmt: 2})
	book.SetCellStyle("runs", "C2", "C5", twoDecimals)
	book.SetCellFormula("runs", "C3", "C4*4")
	book.MergeCell("runs", "A2", "A3")
	book.MergeCell("runs", "A4", "A5")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	for _, sheet := range []string{"", "Runs", "2"} {
		if st, err := ReadFile(path, instances.Minimize, Flags{Sheet: sheet}); err != nil || runs(st) != "x:A=1.23456 x:B=2 y:A=0.5 y:B=7" {
			t.Errorf("sheet %q gives %+v, %v", sheet, st, err)
		}
	}
	if _, err := ReadFile(path+"x", instances.Minimize, plain); err == nil {
		t.Error("a file that does not exist was read")
	}
	for start, want := range map[string]string{zipMark: "damaged workbook", "%PDF-1.7": "a PDF", "\xd0\xcf\x11\xe0": "old .xls"} {
		if _, err := ReadFile(saved(t, start), instances.Minimize, plain); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, want %s", start, err, want)
		}
	}
}

func TestLiterature(t *testing.T) {
	type keys = study.Literature
	const long = "instance,algorithm,seed,cost\nx,A,1,4.0\nx,A,2,2.0\nx,A,3,9.0\nx,B,1,1.0\ny,A,1,timeout\ny,A,2,3.0"
	for _, c := range []struct {
		table string
		asked keys
		want  string // each quote with its rounding, or a part of the refusal
	}{
		{"instance,best,avg,time (ms)\nx,1,2.5,500\ny,3,4.25,-", keys{},
			"x best=1±0.5 mean=2.5±0.005 time=0.5±0 y best=3±0.5 mean=4.25±0.005"},
		{"instance,B,,A,\n,best,avg,best,avg\nx,8,9,1,2", keys{}, "x best=1±0.5 mean=2±0.5"},
		{"instance,B best,A best\nx,8,1", keys{Best: "best"}, "x best=1±0.5"},
		{"instance;f\nx;1,25e3\ny;2,5", keys{Mean: "2"}, "x mean=1250±5 y mean=2.5±0.05"},
		{"method,x,y\nB,8,9\nA,1,2", keys{}, "x value=1±0.5 y value=2±0.5"},
		{"instance,best,feasible\nx,1,no\ny,2,yes", keys{Best: "best"}, "x best=! y best=2±0.5"},
		{"instance,best,status\nx,1,crashed\ny,2,ok", keys{}, "x best=! y best=2±0.5"},
		{"instance,BKS,gap\nx,200,1.5", keys{Unit: "gap"}, "x from 200 value=1.5±0.05"},
		{long, keys{Best: "cost"}, "x best=2±0.05 y best=3±0.05"},
		{long, keys{Best: "cost", Where: "algorithm=B"}, "x best=1±0.05"},
		{"instance,algorithm,cost\nx,B,1\nx,C,2", keys{}, "none is `A`; choose one with where: algorithm=B"},
		{"instance,BKS,gap\nx,200,1.5", keys{}, "give `unit: gap`"},
		{"instance,B,C\n,best,best\nx,1,2", keys{Best: "best"}, "fits several"},
		{"instance,B,C\nx,1,2", keys{}, "name the results with `best` or `mean`"},
		{"instance,time\nx,1", keys{}, "name the results with `best` or `mean`"},
		{"instance,best,mean\nx,1,-", keys{Mean: "mean"}, "`mean` holds no number"},
		{"instance,best,time (msec)\nx,1,2000", keys{Best: "2", Time: "3"}, "x best=1±0.5 time=2±0"},
		{"instance,best,time (hr)\nx,1,2", keys{Best: "2", Time: "3"}, "x best=1±0.5 time=7200±0"},
		{"instance,best,minutes\nx,1,2\ny,1,<0.01", keys{Best: "2", Time: "3"}, "x best=1±0.5 time=120±0 y best=1±0.5"},
		{"method,x,y\nA best,1,2\nA mean,3,4", keys{Best: "A best", Mean: "A mean"}, "x best=1±0.5 mean=3±0.5 y best=2±0.5 mean=4±0.5"},
		{"method,x,y\nBKS,200,300\nA,1,2", keys{Mean: "A", Unit: "gap"}, "x from 200 mean=1±0.5 y from 300 mean=2±0.5"},
		{"instance,seed,cost\nx,1,100\nx,2,101", keys{Mean: "cost"}, "x mean=100.5±0"},
		{"instance,X best,Z mean\nx,1,2", keys{}, "name the results with `best` or `mean`"},
		{"instance,best,avg gap (%)\nx,5000,1.0", keys{Best: "2", Mean: "3", Unit: "gap"}, "and `best` does not"},
		{"instance,best\nx,1", keys{Best: "bets"}, "did you mean `best`"},
		{"instance,seed,cost,time\nx,1,4,1\nx,2,timeout,2\nx,3,5,9", keys{Mean: "cost", Time: "time"}, "x mean=! time=4±0"},
	} {
		c.asked.File = saved(t, c.table)
		rows, _, err := ReadLiterature(c.asked, "A", instances.Minimize)
		var got []string
		for _, row := range rows {
			if got = append(got, row.Instance); row.BestKnown != nil {
				got = append(got, fmt.Sprint("from ", *row.BestKnown))
			}
			for _, name := range slices.Sorted(maps.Keys(row.Quotes)) {
				q := row.Quotes[name]
				got = append(got, string(name)+"="+map[bool]string{true: "!", false: fmt.Sprint(q.Value, "±", q.Rounding)}[q.Failed])
			}
		}
		if err == nil && strings.Join(got, " ") != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %+v gives %s, %v; want %s", c.table, c.asked, got, err, c.want)
		}
	}
}
