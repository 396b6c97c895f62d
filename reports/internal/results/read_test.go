package results

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/study"
)

func read(content string, flags Flags) (*study.Study, error) {
	return Read(&text.File{Path: "r.csv", Data: []byte(content)}, instances.Minimize, flags)
}

// runs writes each run as instance:algorithm=objective, with ! for a failure.
func runs(st *study.Study) string {
	var all []string
	s := st.Sections[0]
	for _, cell := range s.Cells {
		for _, run := range cell.Runs {
			value := "!"
			if run.Objective != nil {
				value = fmt.Sprint(*run.Objective)
			}
			all = append(all, s.Instances[cell.Instance].Name+":"+s.Algorithms[cell.Algorithm].Label+"="+value)
		}
	}
	return strings.Join(all, " ")
}

func TestOneTableInManyShapes(t *testing.T) {
	for content, flags := range map[string]Flags{
		"```csv\ninstance,A,B\nx,1,2\ny,3,4\n```\n":                                                     {},
		"| Name | A | B |\n|:--|--:|--:|\n| x | **1** | 2 |\n| y | 3 ± 0.3 | 4* |\n":                    {},
		"instance,A,B\n,(km),(km)\nx,1(0.3),2 (0.4)\nAvg.,1,2\ny,3,4\n# best,2,0\nW/T/L,2/0/0,-\n":      {},
		"Instance,n,BKS,A,t(s),A std,B,B time,Gap (%),LB\nx,9,1,1,5,5,2,5,7%,0\ny,9,3,3,5,5,4,5,7%,0\n": {},
		"Instance,A,,B,\n,avg,time,avg,time\nx,1,9,2,9\ny,3,9,4,9\n":                                    {},
		",A,,B,\nInstance,best,avg,best,avg\nx,1,9,2,9\ny,3,9,4,9\n":                                    {Value: "best"},
		",A,A,B,B\n,mean,std,mean,std\ninstance,,,,\nx,1,9,2,9\ny,3,9,4,9\n":                            {},
		",cost,cost,time,time\nalgorithm,A,B,A,B\ninstance,,,,\nx,1,2,9,9\ny,3,4,9,9\n":                 {},
		"instance,A/best,A/mean,B/best,B/mean\nx,0,1,0,2\ny,0,3,0,4\n":                                  {Value: "mean"},
		"instance,A,A best,A std,B,B best,B std\nx,1,0,9,2,0,9\ny,3,0,9,4,0,9\n":                        {},
		"method,dataset,cost\nA,x,1\nA,y,3\nB,x,2\nB,y,4\nTotal,,10\n":                                  {},
		",name,A,B\n0,x,1,2\n1,y,3,4\n":                                                                 {},
		"\"A\" \"B\"\n\"x\" 1 2\n\"y\" 3 4\n":                                                           {},
		"Title, 2020\nInstance;A;B\nx;1,0;2,0\ny;3,0;4,0\n":                                             {},
		"instance,A,C,B\nx,1,0,2\ny,3,0,4\n":                                                            {Only: "A,B"},
		"clf_name,who,iteration,f1\nx,A,1,1\ny,A,1,3\nx,B,1,2\ny,B,1,4\n": {Instance: "clf_name",
			Algorithm: "who"},
		"instance,algorithm,seed,objective,time_scale\nx,A,1,1,1\nx,A,1,7,0.1\ny,A,1,3,1\nx,B,1,2,1\ny,B,1,4,1\n": {},
		"\\begin{tabular}{lrr}\n\\toprule\nInstance & A & B \\\\\n\\midrule\nx & \\textbf{1} & $2 \\pm 0.1$ \\\\\ny & 3$^*$ & 4 \\\\ " +
			"\\hline\n\\end{tabular}\n": {},
		"@RELATION r\n@ATTRIBUTE instance_id STRING\n@ATTRIBUTE repetition NUMERIC\n@ATTRIBUTE algorithm STRING\n@ATTRIBUTE runtime NUMERIC\n" +
			"@ATTRIBUTE runstatus {ok, timeout}\n@DATA\nx,1,A,1,ok\ny,1,A,3,ok\nx,1,B,2,ok\ny,1,B,4,ok\n": {},
	} {
		st, err := read(content, flags)
		if err != nil {
			t.Errorf("%q: %v", content, err)
		} else if got := runs(st); got != "x:A=1 y:A=3 x:B=2 y:B=4" || len(st.Sections[0].Instances) != 2 {
			t.Errorf("%q gives %s, read as %q", content, got, st.Reading)
		}
	}
}

func TestNamesAndCellsThatOnlyLookSpecial(t *testing.T) {
	for content, want := range map[string]string{
		"instance,A,B\nx,inf,NaN\ny,#DIV/0!,TIMEOUT\nz,1,>3600\n": "x:A=! z:A=1 y:B=! z:B=!",
		"instance,Time-CNN,Best Fit,2-opt,Heuristic\nmean_10,1,2,3,4\n": "mean_10:Time-CNN=1 mean_10:Best Fit=2 mean_10:2-opt=3 " +
			"mean_10:Heuristic=4",
		"instance,A\nWine,1\nSum Squares,2\nmax-cut,3\n":                  "Wine:A=1 Sum Squares:A=2 max-cut:A=3",
		"instance,A,B\na1,1,2\na2,2,3\na3,3,5\na4,4,6\nKeskiarvo,2.5,4\n": "a1:A=1 a2:A=2 a3:A=3 a4:A=4 a1:B=2 a2:B=3 a3:B=5 a4:B=6",
		"Method,x,y\nA,1,3\nB,2,4\n":                                      "x:A=1 x:B=2 y:A=3 y:B=4",
		"instance,SD,AS-rank,RidgeCV,GA,GA hits\nx,1,2,3,4,5\n":           "x:SD=1 x:AS-rank=2 x:RidgeCV=3 x:GA=4",
		"F,a,b,c,d\nf1,1,2,3,4\n+/-/=,1/0/0,0/0/1\n":                      "f1:a=1 f1:b=2 f1:c=3 f1:d=4",
		"\"\",\"1\",\"2\"\n\"7\",5,6\n":                                   "7:1=5 7:2=6",
		"instance,A,B\n1,5,2\n1,5,3\n1,6,4\n1,6,5\n":                      "1:A=5 1:A=5 1:A=6 1:A=6 1:B=2 1:B=3 1:B=4 1:B=5",
		"problem,algorithm,coverage,cost\nx,A,1,5\nx,B,0,\n":              "x:A=5 x:B=!",
		"model_name,dataset_name,iteration,accuracy\nA,x,0,1\nA,x,1,2\n":  "x:A=1 x:A=2",
	} {
		st, err := read(content, Flags{})
		if err != nil {
			t.Errorf("%q: %v", content, err)
		} else if got := runs(st); got != want {
			t.Errorf("%q gives %s, want %s", content, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"x,1,2\ny,3,4\n":                                               "r.csv:1: expected a header",
		"instance,algorithm\nx,A\n":                                    "r.csv:1: a table with an `algorithm` column also needs",
		"instance,A,B\nx,1,2\ny,3k,2\n":                                "r.csv:3: column `A`: expected a finite number",
		"instance,A,A\nx,1,2\n":                                        "r.csv:1: two columns are named `A`",
		"instance,A,B\nx,1,5,2\n":                                      "r.csv:2: 4 cells",
		"instance,algorithm,objective\n":                               "r.csv:1: there are no results",
		"instance,algorithm,seed,objective\nx,A,1,5\nx,A,1,6\n":        "r.csv:3: this instance, algorithm and seed are also on line 2",
		"dataset,classifier,precision,recall\nx,A,1,2\nx,B,1,2\n":      "--value precision or --value recall",
		"instance,A best,A avg,B best,B avg\nx,1,2,3,4\n":              "--value best or --value avg",
		"domain,problem,algorithm,cost\nd,p1,A,1\ne,p1,A,2\n":          "--instance domain,problem",
		"instance,algorithm,tenure,cost\nx,A,5,1\nx,A,9,2\n":           "--algorithm algorithm,tenure",
		"instance,who,f\nx,A,1\nx,B,2\n":                               "--algorithm who",
		"Size,Reach,Algorithm,Evaluation\n9,0.1,A,1\n9,0.1,A,2\n":      "--instance Size,Reach",
		"Size,Reach,A,B\n9,0.1,1,2\n9,0.1,3,4\n9,0.2,5,6\n9,0.2,7,8\n": "--instance Size,Reach",
		"A,B\n5,4\n3,6\n":                                              "--only A,B",
		"instance,algorithm,target,time,cost\nx,A,5,1,5\nx,A,4,2,4\n":  "--instance instance,target",
	} {
		_, err := read(content, Flags{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", content, err, want)
		}
	}
}

func TestAMissEndsAtItsLimitOrItsOwnTime(t *testing.T) {
	st, err := read("instance,algorithm,target,time (ms),cost,time_limit\nx,A,5,1500,5,60\nx,A,5,2000,6,60\nx,A,5,9000,6,\n", Flags{})
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range [][3]float64{{5, 1.5, 60}, {5, 2, 60}, {5, 9, 9}} {
		run := st.Sections[0].Cells[0].Runs[at]
		if got := [3]float64{*run.Budget.Target, run.TimeToBest, run.Budget.Seconds}; got != want {
			t.Errorf("run %d has the target, time and limit %v, want %v", at, got, want)
		}
	}
}

func FuzzResultsCSV(f *testing.F) {
	f.Add("instance,A,B\nx,1,2\ny,,0\nmean,1,1\n")
	f.Add("Title\nInstance;Algorithm;Objective;Status\nx;A;1,5;ok\nx;B;;crashed\n")
	f.Add(",A,,B,\nInstance,avg,time,avg,time\nx,1(2),9,inf,9\n")
	f.Fuzz(func(t *testing.T, content string) {
		st, err := read(content, Flags{})
		if err != nil {
			return
		}
		var out bytes.Buffer
		err = document.New(st).JSON(&out)
		if err != nil || !json.Valid(out.Bytes()) {
			t.Errorf("wrote %s, %v", out.Bytes(), err)
		}
	})
}

func TestWideColumnsAndUnequalSeeds(t *testing.T) {
	st, err := read("instance;Size;A;B;C;Time (s)\nx;9;1;2;failed;0,5\nx;9;1;;failed;0,5\n", Flags{})
	if err != nil {
		t.Fatal(err)
	}
	s := document.New(st).Summaries[0]
	if len(s.Algorithms) != 3 || s.FailedRuns != 2 || !strings.Contains(strings.Join(s.Notes, " "), "from 1 to 2") {
		t.Errorf("got %+v", s)
	}
}

func TestJumbledTablesAreReadOrRefusedWithTheirFile(t *testing.T) {
	cells := strings.Split("instance,algorithm,value,seed,target,time,status,best,A,A std,B,Avg.,,,1,2,3.5,inf,-,(s),x,|,solved,Opt,**", ",")
	random := rand.New(rand.NewPCG(1, 2))
	pick := func() string { return cells[random.IntN(len(cells))] }
	for range 4000 {
		content, width := "", 1+random.IntN(5)
		for range 1 + random.IntN(5) {
			for range width {
				content += pick() + ","
			}
			content += "\n"
		}
		flags := []Flags{{}, {}, {Only: pick()}, {Value: pick()}, {Instance: pick()}, {Algorithm: pick()}, {Seed: pick()}}[random.IntN(7)]
		st, err := read(content, flags)
		if err != nil && !strings.HasPrefix(err.Error(), "r.csv:") || err == nil && runs(st) == "" {
			t.Errorf("%q with %+v gives %v", content, flags, err)
		}
	}
}
