package results

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// guess is a table with what a person reads in it, by the rules of docs/compare.md.
type guess struct {
	table    string
	flags    Flags
	want     string // all runs, or "refused: " and a part of the message
	warnings string // a part of each, between bars
}

func check(t *testing.T, guesses []guess) {
	t.Helper()
	for _, g := range guesses {
		st, err := read(g.table+"\n", g.flags)
		refusal, refused := strings.CutPrefix(g.want, "refused: ")
		switch {
		case refused != (err != nil) || refused && !strings.Contains(err.Error(), refusal):
			t.Errorf("%q with %+v has the error %v, want %s", g.table, g.flags, err, g.want)
		case refused:
		case runs(st) != g.want:
			t.Errorf("%q with %+v gives %s, want %s", g.table, g.flags, runs(st), g.want)
		case !slices.EqualFunc(st.Warnings, strings.FieldsFunc(g.warnings, func(r rune) bool { return r == '|' }), strings.Contains):
			t.Errorf("%q with %+v warns %q, want %q", g.table, g.flags, st.Warnings, g.warnings)
		}
	}
}

var plain Flags

const pair = "x:A=1 x:B=2"

func TestFindingTheHeader(t *testing.T) {
	check(t, []guess{
		{"Instances\nSome,title\ninstance,A,B\nx,1,2", plain, pair, ""},
		{",note\ninstance,A,B\nx,1,2", plain, pair, ""},
		{"Title\nYear,2020\nName,A,B\nx,1,2", plain, pair, "column 1 is taken"},
		{"Some,title\nName,A,B,C\nx,1,2,3", plain, pair + " x:C=3", "column 1 is taken"},
		{"Name,A,B\ny,-,-\nx,1,2", plain, pair, "column 1 is taken|2 cells read as a gap (`-`)"},
		{"Name,A\nx,1,2,3", plain, "refused: 4 cells, but the header has 2", ""},
		{"Name,A", plain, "refused: there are no results", ""},
		{"Title\n,1,2\nx,5,6", plain, "refused: expected a header", ""},
		{",,A,B\nset,instance\ns,x,1,2", plain, pair, "(`set`) is not taken"},
		{"Set,A,,B\ninstance,avg,time,avg,time\nx,1,9,2,9", plain, pair, "`A time`|`B time`"},
		{"instance,A,A,B,B\nname,avg,time,avg,time\nx,1,9,2,9", plain, pair, "`A time`|`B time`"},
		{"Some,title\ninstance,A,A\nx,1,2", plain, "refused: two columns are named `A`", ""},
		{",2020,2021\ninstance,A,A\nx,1,2", plain, "refused: two columns are named `A`", ""},
		{"instance,A,B\nunit,km,[m]\nx,1,2", plain, pair, "`unit` is taken for units"},
		{"instance,A,B\nin,(km),[m]\nx,1,2", plain, pair, "`in` is taken for units"},
		{"instance,A,,B\n,cost,s,cost,s\nx,1,9,2,9", Flags{Value: "cost"}, pair, "`A s`|`B s`"},
		{"instance,,A,B\n,size,avg,avg\nx,9,1,2", Flags{Value: "avg"}, pair, "(`size`)"},
		{"instance,A,Unnamed: 2,B,Unnamed: 4\n,avg,std,avg,std\nx,1,9,2,9", plain, pair, "`A std`|`B std`"},
		{"instance,Best,Best,B,B\n,avg,time,avg,time\nx,1,9,2,9", plain, "x:Best=1 x:B=2", "`Best time`|`B time`"},
		{"instance,A,B\n1,x,1,2", plain, pair, "column 1 (``)"},
		{"instance,A,B\n1,1,5,2", plain, "refused: 4 cells", ""},
		{"instance,A,B\n\"x\",1,5,2", plain, "refused: 4 cells", ""},
		{"Instance & \\multicolumn{2}{c}{A} & B & B \\\\\n & avg & sd & avg & sd \\\\\nx & 1 & 9 & 2 & 9", plain, pair, "sd|sd"},
		{"% note\n@attribute instance string\n@attribute 'A' real\n@attribute B real\n@data\n% note\nx,1,2", plain, pair, ""},
		{"instance,A\n@x,1\n%y,2\n**z,3\na__b__c,4", plain, "@x:A=1 %y:A=2 **z:A=3 a__b__c:A=4", ""},
	})
}

func TestFindingInstancesAndAlgorithms(t *testing.T) {
	check(t, []guess{
		{"My Set,who,f\nx,A,5\nx,B,6", Flags{Instance: "my_set", Algorithm: "2"}, "x:A=5 x:B=6", ""},
		{"instance,,A\nx,1,2", Flags{Seed: "?"}, "refused: there is no column `?`", ""},
		{"instance,f,f\nx,1,2", Flags{Seed: "f"}, "refused: two columns are named `f`; give the number", ""},
		{"\"a,b\",A,B\nx,1,2", Flags{Instance: "a,b"}, pair, ""},
		{"instance,algorithm,cost,cost\nx,A,1,2", plain, "refused: `cost`", ""},
		{"instance,REP,Heuristic\nx,1,2", plain, "x:REP=1 x:Heuristic=2", ""},
		{"instance,config,cost\nx,1,5\nx,2,6", plain, "x:1=5 x:2=6", ""},
		{"model,where,f\nA,x,1\nB,x,2\nA,y,3\nB,y,4", plain, pair + " y:A=3 y:B=4", ""},
		{"algorithm,where,host,status,cost\nA,x,h,ok,1\nB,y,h,done,2", plain, "x:A=1 y:B=2", ""},
		{"algorithm,cost\nA,1\nB,2", plain, "refused: also needs one for the instance", ""},
		{"algorithm,k,time,f\nA,1,3,1\nA,2,3,2", plain, "refused: such as --instance k", ""},
		{"algorithm,seed,f\nA,1,1\nB,1,2", plain, "refused: also needs one for the instance", ""},
		{"algorithm,x\nA,1\nA,2", plain, "refused: also needs one for the instance", ""},
		{"algorithm,x\nA,1\nB,2\nMean,1.5", plain, pair, "`Mean` is taken for a summary"},
		{"id,Name,A\n1,x,1\n2,x,2", plain, "x:A=1 x:A=2", "column 2 is taken|(`id`)"},
		{"Pos,Kind,A\n1,x,1\n2,x,2", plain, "1:A=1 2:A=2", "column 1 is taken|`Kind`"},
		{"Pos,A\n1,5\n2,6\nMean,5.5", plain, "1:A=5 2:A=6", "column 1 is taken|a summary"},
		{"Pos,A\n1,5\n2.5,6", plain, "refused: holds numbers", ""},
		{"Pos,A\n1,5\n1,6", plain, "refused: holds numbers", ""},
		{"N,A\n9,5\n3,6", plain, "9:A=5 3:A=6", "column 1 is taken"},
		{"size,A\n9,5\n3,6", plain, "9:A=5 3:A=6", "column 1 is taken"},
		{"id,A\n9,5\n3,6", plain, "9:A=5 3:A=6", "column 1 is taken"},
		{"A,B\n5,4\n3,6", Flags{Only: "A"}, "line 2:A=5 line 3:A=3", ""},
		{"seed,A\n1,5\n2,3", Flags{Only: "A"}, "all rows:A=5 all rows:A=3", ""},
		{"instance,\"ts(a=1,b=2)\",C,B\nx,1,0,2", Flags{Only: "ts(a=1,b=2), B"}, "x:ts(a=1,b=2)=1 x:B=2", ""},
		{"instance,algorithm,cost\nx,A,1\nx,C,0\nx,B,2", Flags{Only: "A,B"}, pair, ""},
	})
}

func TestFindingTheValuesOfALongTable(t *testing.T) {
	check(t, []guess{
		{"instance,algorithm,id,n,iter,note,time,f\nx,A,7,9,3,a,4,1\nx,B,8,9,3,b,4,2", plain, pair, ""},
		{"instance,algorithm,time,gap\nx,A,1,2", plain, "refused: --value time or --value gap", ""},
		{"instance,algorithm,cost,f\nx,A,9,1\nx,B,9,2", Flags{Value: "f"}, pair, ""},
		{"instance,algorithm,solved,time\nx,A,yes,1\nx,B,no,60", plain, "x:A=1 x:B=!", ""},
		{"instance,algorithm,solved,cost\nx,A,yes,1\nx,B,no,2", plain, pair, ""},
		{"instance,algorithm,status,cost\nx,A,odd,1\nx,B,odd,2\nx,C,lost,", plain, "x:A=! x:B=! x:C=!", "`odd` counts as failed"},
		{"instance,algorithm,target,time,cutoff\nx,A,5,9,60\nx,B,5,60,60\nx,C,5,,60", plain, "x:A=5 x:B=! x:C=!", ""},
		{"instance,algorithm,target,time,hit\nx,A,5,9,1\nx,B,5,9,0", plain, "x:A=5 x:B=!", ""},
		{"instance,algorithm,target,time,cost\nx,A,5,-1,5", plain, "refused: no time of 0 or more", ""},
		{"instance,algorithm,bks,cost\nx,A,1,1\nx,B,2,2", plain, "refused: two different best-known values", ""},
	})
}

func TestFindingTheValuesOfAWideTable(t *testing.T) {
	check(t, []guess{
		{"instance,n,A,best,LB,B,id,time_to_best\nx,9,1,0,0,2,1,3", plain, pair, "(`n`)|(`best`)|(`LB`)|(`id`)"},
		{"instance,N,PM,ID\nx,1,2,3\ny,4,5,0", plain, "x:N=1 y:N=4 x:PM=2 y:PM=5 x:ID=3 y:ID=0", "(`N`) is taken for an algorithm"},
		{"instance,B,C,D\nx,1,2,3", plain, "x:B=1 x:C=2 x:D=3", ""},
		{"instance,c,d\nx,1,2", plain, "x:c=1", "(`d`) is not taken"},
		{"instance,n,time\nx,1,2", plain, "refused: as in --only n,time", ""},
		{"instance,Opt,LB,C\nx,1,2,3", Flags{Only: "Opt,LB"}, "x:Opt=1 x:LB=2", ""},
		{"instance,A,B,sd,RANK\nx,1,2,3,4", plain, pair, "(`sd`)|(`RANK`)"},
		{"instance,A,SD,B,SD\nx,1,9,2,9", plain, pair, "(`SD`)|(`SD`)"},
		{"instance,A,B,time-gap,cpu-time\nx,1,2,3,4", plain, pair, "`time-gap`|`cpu-time`"},
		{"instance,A best,B best\nx,1,2", plain, "x:A best=1 x:B best=2", ""},
		{"instance,A best,A time,B\nx,1,9,2", plain, "x:A best=1 x:B=2", "`A time`"},
		{"instance,A (avg),A (time),B (avg),B (time),C\nx,1,9,2,9,3", plain, pair + " x:C=3", "those of `avg`|those of `avg`"},
		{"instance,cost_A,time_A,cost_B,time_B,C\nx,9,1,9,2,3", Flags{Value: "time"}, pair, "`cost_A`|`cost_B`|it has no `time`"},
		{"instance,A,A best,B best\nx,9,1,2", Flags{Value: "best"}, pair, "those of `best`"},
		{"instance,A avg,A sd,B avg,B sd\nx,1,9,2,9", Flags{Only: "B"}, "x:B=2", "`A sd`|`B sd`"},
		{"instance,A avg,A sd,B avg,B sd\nx,1,9,2,9", Flags{Value: "best"}, "refused: give --value avg or --value sd", ""},
		{"instance,A,B\nx,1,2", Flags{Value: "A"}, "refused: --value needs a column that names the algorithms", ""},
	})
}

func TestTellingRepetitionsFromSettings(t *testing.T) {
	const twice, crossed = "x:A=1 x:A=2", "\nx,1,5\nx,2,6\ny,1,7\ny,2,8"
	const both = "x:%[1]s=1 x:%[1]s=2 y:%[1]s=1 y:%[1]s=2 x:A=5 x:A=6 y:A=7 y:A=8"
	check(t, []guess{
		{"instance,algorithm,cost,time,best,host,index,k\nx,A,1,3,5,a,0,9\nx,A,2,4,6,b,1,9", plain, twice, ""},
		{"instance,algorithm,cost,#jobs\nx,A,1,3\nx,A,2,4", plain, "refused: differ in `#jobs`", ""},
		{"instance,algorithm,cost,iter\nx,A,1,100\nx,A,2,200", plain, twice, ""},
		{"instance,algorithm,cost,iteration\nx,A,1,100\nx,A,2,200", plain, "refused: differ in `iteration`", ""},
		{"instance,algorithm,cost,z\nx,A,1,3\nx,A,2,4\ny,A,3,5\ny,A,4,6", plain, twice + " y:A=3 y:A=4", "differ in `z` are taken"},
		{"instance,algorithm,cost,z\nx,A,1,a\nx,A,2,b\ny,A,3,c\ny,A,4,d", plain, "refused: differ in `z`", ""},
		{"instance,algorithm,seed,cost,z\nx,A,1,1,a\nx,A,2,2,b", plain, twice, ""},
		{"instance,algorithm,seed,cost,z\nx,A,1,1,a\nx,A,2,2,b\nx,A,3,3,b", plain, twice + " x:A=3", "differ in `z` are taken"},
		{"instance,algorithm,seed,cost\nx,A,1,1\nx,A,1,\nx,A,2,2", plain, twice, ""},
		{"instance,algorithm,z,cost\nx,A,1,1\nx,A,1,2", Flags{Seed: "z"}, twice, "agree in instance, algorithm and `z`"},
		{"instance,A,B\nx,1,3\nx,2,4", Flags{Only: "A"}, twice, ""},
		{"instance,A,n\nx,1,3\nx,2,4", Flags{Only: "A"}, "refused: differ in `n`", ""},
		{"id,experiment,instance,algorithm,seed,cost\na,e,x,A,1,1\na,f,x,A,1,1\nb,f,x,A,2,2", plain, twice, ""},
		{"id,experiment,instance,algorithm,cost\na,e,x,A,1\na,e,x,A,2", plain, twice, ""},
		{"instance,algorithm,cost,time_scale\nx,A,1,0.5\nx,B,2,0.5", plain, pair, ""},
		{"instance,algorithm,cost,time_scale\nx,A,1,1\nx,A,2,2", Flags{Seed: "time_scale"}, twice, ""},
		{"instance,tenure,A" + crossed, plain, "refused: `tenure` looks like a setting", ""},
		{"instance,TS,A" + crossed, plain, fmt.Sprintf(both, "TS"), ""},
		{"instance,gap,A" + crossed, plain, "x:A=5 x:A=6 y:A=7 y:A=8", "(`gap`)"},
		{"instance,Ts,A\nx,1,5\nx,2,6\ny,1,5\ny,2,6", plain, "x:Ts=1 x:Ts=2 y:Ts=1 y:Ts=2 x:A=5 x:A=6 y:A=5 y:A=6", ""},
		{"instance,run,Tabu,A\nx,1,1,5\nx,2,2,6\ny,1,1,7\ny,2,2,8", plain, fmt.Sprintf(both, "Tabu"), ""},
		{"instance,Tabu,A\nx,1,5\nx,2,6\nx,2,7", plain, "x:Tabu=1 x:Tabu=2 x:Tabu=2 x:A=5 x:A=6 x:A=7", ""},
		{"Size,A,B\n9,1,5\n9,2,6", plain, "9:A=1 9:A=2 9:B=5 9:B=6", "column 1 is taken"},
	})
}

func TestALastRowIsASummaryByItsArithmetic(t *testing.T) {
	// A has the sum 13 and the mean 3.25; B has 1001 and 250.25. Rounding may hide a fiftieth of a column's range.
	for last, instances := range map[string]int{
		"Yht,13,1001,8": 5, "Yht,13,1001,28": 4, "Ka,3.25,250.25,7": 4, "Ka,3.3,250,": 4, "Ø,3.2,250.3,7": 4,
		"Ka,3,250,7": 5, "Ka,3.27,250,7": 5, "Ka,3.25,251,7": 5, "Ka,3.25,,7": 5, "e,13,1001,28": 5, "e5,13,1001,28": 5,
	} {
		st, err := read("instance,A,B,C\na,1,100,7\nb,2,200,7\nc,3,300,7\nd,7,401,7\n"+last+"\n", plain)
		if err != nil || len(st.Sections[0].Instances) != instances {
			t.Errorf("%s: want %d instances: %v", last, instances, err)
		}
	}
	check(t, []guess{
		{"instance,A,B\na,1,1\nb,3,3\nKa,2,2", plain, "a:A=1 b:A=3 Ka:A=2 a:B=1 b:B=3 Ka:B=2", ""},
		{"instance,A,B\nLarge ones\nx,1,2\ninstance,A,B\n,Mean,2", plain, pair, "a remark|the header again|a summary"},
	})
}

func TestBestKnownValuesAndTimes(t *testing.T) {
	// Of the last run: the best-known value, the time to its best, its limit and its whole time, in seconds.
	for table, want := range map[string]string{
		"instance,Opt,A\nx,1,2":                                                     "1 NaN 0 0",
		"instance,algorithm,opt,cost\nx,A,4,5\nx,B,4,6":                             "4 NaN 0 0",
		"instance,algorithm,opt,cost\nx,A,4,5\nx,B,3,6":                             "NaN 0 0",
		"instance,algorithm,optimal,cost\nx,A,1,5\ny,A,0,6":                         "NaN 0 0",
		"instance,algorithm,target,ttt (min),cpu (ms),cutoff (h)\nx,A,5,2,150000,3": "120 10800 150",
		"instance,algorithm,target,ttb,time,cost\nx,A,5,2,7,6":                      "2 7 7",
		"instance,target,A,A time,B,B time\nx,5,5,3,5,4":                            "4 0 4",
		"instance,target,A cost,A time,B time,B cost,time limit\nx,5,5,3,4,6,60":    "4 60 60",
		"instance,algorithm,verified,target,time_to_best,objective\nx,A,true,5,2,5": "2 0 0",
	} {
		st, err := read(table+"\n", plain)
		if err != nil {
			t.Fatalf("%q: %v", table, err)
		}
		s := st.Sections[0]
		run := s.Cells[len(s.Cells)-1].Runs[0]
		got := fmt.Sprint(run.TimeToBest, run.Budget.Seconds, run.CPUSeconds)
		if best := s.Instances[0].BestKnown; best != nil {
			got = fmt.Sprint(best.Value, " ", got)
		}
		if got != want || run.Seed != 1 {
			t.Errorf("%q gives %s with seed %d, want %s", table, got, run.Seed, want)
		}
	}
}

func TestTheAccountOfAReading(t *testing.T) {
	for table, want := range map[string]string{
		",Opt,A,n\na,1,2,9\nb,1,2,9\nc,1,2,9\nd,1,2,9\ne,1,2,9\nAvg.,1,2,9": "Instances: 5 from column 1 (a, b, …, e). " +
			"Algorithms: 1 from the header (A). Values: the cells; best-known values from column `Opt`. " +
			"Left out: column `n`; line 7 (`Avg.`, a summary).",
		"method,a,b,c,d\nA,1,2,3,4": "Instances: 4 from the header (a, b, c, d). " +
			"Algorithms: 1 from column `method` (A). Values: the cells.",
		"instance,A\nx,1\nx,2": "Values: the cells; rows that repeat an instance are its seeds.",
		"instance,method,seed,target,ttt,time,cost\nx,A,1,5,1,2,5\nx,A,2,5,1,2,5": "Values: column `cost`; seeds from column `seed`; " +
			"targets from column `target`; times from columns `ttt`, `time`.",
		"instance,method,cost,time_scale\nx,A,1,1\nx,A,1,2\nx,A,1,3": "; 2 rows with a `time_scale` other than 1.",
	} {
		st, err := read(table+"\n", plain)
		if err != nil {
			t.Fatalf("%q: %v", table, err)
		}
		if got := strings.Join(st.Reading, " "); !strings.HasSuffix(got, want) {
			t.Errorf("%q is read as %q, want it to end in %q", table, got, want)
		}
	}
	check(t, []guess{{"instance,A\na,\nb,-\nc,-\nd,NA\ne,?\nf,nan\ng,null\nh,1*", plain, "h:A=1",
		"a remark|1 cell read as the first number alone (`1*`); 6 cells read as a gap (`-`, `NA`, `?`, `nan`)"}})
}
