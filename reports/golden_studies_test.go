package reports

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// situation is how a golden study departs from one in which every run was made and measured.
type situation struct {
	name   string
	sense  instances.Sense
	target bool // the budget has one
	quoted bool // there is a literature column
	// alter changes a run before it is stored, and reports whether it was made.
	alter func(cell *study.Cell, run *study.Run) bool
}

var situations = []situation{
	{name: "plain", sense: instances.Minimize},
	{name: "failures", sense: instances.Minimize, alter: func(cell *study.Cell, run *study.Run) bool {
		switch {
		case cell.Algorithm == 3:
			run.Status, run.Message = study.Crashed, "exit status 3"
		case cell.Algorithm == 1 && cell.Instance%3 == 0 && run.Seed == 2:
			run.Status, run.Message = study.Infeasible, "cluster 2 is too heavy"
		case cell.Algorithm == 4 && cell.Instance == 5:
			run.Status, run.Message = study.TimedOut, "no answer in time"
		}
		return true
	}},
	{name: "gaps", sense: instances.Minimize, alter: func(cell *study.Cell, run *study.Run) bool {
		return !(cell.Algorithm == 2 && cell.Instance == 6 || cell.Algorithm == 1 && cell.Instance%4 == 0 && run.Seed > 2)
	}},
	{name: "stopped", sense: instances.Minimize, target: true},
	{name: "cut", sense: instances.Minimize, alter: func(cell *study.Cell, run *study.Run) bool {
		if cell.Capped = cell.Algorithm == 0 && cell.Instance >= 4 || cell.Instance == 0; cell.Capped {
			run.Budget.Seconds = 0.5
		}
		return true
	}},
	{name: "quoted", sense: instances.Maximize, quoted: true},
}

// away returns the objective that is so much worse than the optimum of instance i.
func (s situation) away(i, distance int) float64 {
	if s.sense == instances.Maximize {
		distance = -distance
	}
	return float64(1000 + 150*i + distance)
}

// study has four points of a grid and an exact solver on seven instances, with the layout of layout.json.
func (s situation) study(t *testing.T) *study.Study {
	section := &study.Section{Name: s.name}
	layout, err := os.ReadFile(filepath.Join(goldenDir, "layout.json"))
	must(t, err)
	must(t, json.Unmarshal(layout, &section.Layout))
	for _, point := range [][2]string{{"5", "0.1"}, {"5", "0.5"}, {"9", "0.1"}, {"9", "0.5"}} {
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: "TS-" + point[0] + "-" + point[1], Sweep: "TS",
			Point: []study.Setting{{Name: "tenure", Value: point[0]}, {Name: "alpha", Value: point[1]}}})
	}
	section.Algorithms = append(section.Algorithms, study.Algorithm{Label: "Exact"})
	targets := map[string]float64{}
	for i := range 7 {
		name := fmt.Sprint("case_", i+1)
		section.Instances = append(section.Instances, study.Instance{
			Name: name, Key: name, Problem: "ccp", Sense: s.sense, Set: []string{"small", "large"}[i/4], Credit: "Made up for a test",
			Facts:     map[string]float64{"n": float64(20 + 10*i)},
			BestKnown: &instances.Reference{Value: s.away(i, i/6*9), Status: "best-known", Source: "a library"},
			Published: &instances.Reference{Value: s.away(i, i/6*9+i%2), Status: "published", Source: "a paper"},
		})
		targets[name] = s.away(i, 30)
	}
	for at := range section.Figures {
		f := &section.Figures[at]
		f.Width, f.Height, f.FontSize = 42, 32, 4
		if f.Target != "" {
			f.Targets = targets
		}
	}
	if s.name != "plain" { // the last three tables only select in other ways
		section.Tables = section.Tables[:len(section.Tables)-3]
	}
	runs := map[string]*study.Run{}
	section.Cells = s.cells(section, 1, 4, runs)
	section.Scaled = []study.Scaled{{Scale: 0.5, Cells: s.cells(section, 0.5, 1, runs)}}
	if s.quoted {
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: "Paper", Quoted: true})
		for i := range 6 {
			cell := study.Cell{Instance: i, Algorithm: 5, Quoted: new(s.away(i, 4+5*i))}
			section.Cells, section.Scaled[0].Cells = append(section.Cells, cell), append(section.Scaled[0].Cells, cell)
		}
		section.Claims = append(section.Claims, study.Claim{Text: "As good as the paper.",
			Matches: &study.MatchClaim{Of: "TS-5-0.1", Reference: "Paper", TolerancePct: 0.5, On: 5}})
	}
	if s.target {
		section.Figures = append(section.Figures, study.Figure{Kind: study.TimeToTarget, Name: "ttt-budget",
			Selection: section.Figures[0].Selection, Style: section.Figures[0].Style})
	}
	st := &study.Study{Name: s.name, Title: "The study " + s.name, Description: "Made-up runs.", Sections: []*study.Section{section}}
	st.Attach(runs)
	return st
}

func (s situation) cells(section *study.Section, scale float64, seeds int, runs map[string]*study.Run) (cells []study.Cell) {
	for i, instance := range section.Instances {
		for a, algorithm := range section.Algorithms {
			cell := study.Cell{Instance: i, Algorithm: a, Task: fmt.Sprint(i, "-", a, "-", scale)}
			for seed := range int64(seeds) {
				run := &study.Run{
					ID: fmt.Sprint(cell.Task, "-", seed+1), Instance: instance.Name, Algorithm: algorithm.Label, Solver: "ts",
					Seed: seed + 1, Budget: solvers.Budget{Seconds: 2 * scale}, Status: study.OK, Version: "v1", Machine: "a machine",
					Finished: time.Date(2020, 1, 2, 3, i, a, 0, time.UTC),
				}
				if s.target {
					run.Budget.Target = new(s.away(i, 45))
				}
				if cell.RunIDs = append(cell.RunIDs, run.ID); s.alter == nil || s.alter(&cell, run) {
					s.search(run, i, a)
					runs[run.ID] = run
				}
			}
			cells = append(cells, cell)
		}
	}
	return cells
}

// search makes up the course of a run. It draws integers only, so that every machine gets the same.
func (s situation) search(run *study.Run, i, a int) {
	random := rand.New(rand.NewPCG(uint64(10*i+a), uint64(run.Seed)))
	detail := study.Detail{Series: map[string][][2]float64{}, Solution: json.RawMessage("[0,1]")}
	run.Detail = func() (study.Detail, error) { return detail, nil }
	run.CPUSeconds, run.WallSeconds, run.Stop = run.Budget.Seconds, run.Budget.Seconds+0.25, solvers.StopTime
	if run.Status != study.OK {
		detail.Log, run.Stop = "out of <luck>\n", ""
		return
	}
	last := []int{0, 9, 10, 24, 2}[a] + random.IntN(12)
	if a == 4 {
		last = max(0, i-3) * (last + 6)
	}
	millis := 0
	for _, above := range []int{160, 70, 25, 8, 0} {
		if millis += 1 + random.IntN(150+70*a); float64(millis)/1000 > run.Budget.Seconds {
			break
		}
		value := s.away(i, last+above)
		run.Objective, run.TimeToBest, run.Verified = &value, float64(millis)/1000, true
		detail.Trace = append(detail.Trace, [3]float64{run.TimeToBest, float64(millis / 10), value})
		detail.TraceWork = append(detail.TraceWork, int64(7*millis))
		detail.Series["current"] = append(detail.Series["current"], [2]float64{float64(millis / 10), s.away(i, above+random.IntN(50))})
		if run.Budget.Target != nil && !s.sense.Better(*run.Budget.Target, value) {
			run.Stop, run.CPUSeconds = solvers.StopTarget, run.TimeToBest
			break
		}
	}
	run.Metrics = map[string]float64{"restarts": float64(random.IntN(4))}
	if a == 4 {
		run.Solver, run.Program, run.Bound = "exact", "0123456789abcdef", new(s.away(i, -4*max(0, i-3)))
		if run.Optimal = *run.Bound == *run.Objective; run.Optimal {
			run.Stop, run.CPUSeconds = solvers.StopFinished, run.TimeToBest
		}
	}
	run.Iterations, run.Evaluations = int64(run.CPUSeconds*100), int64(run.CPUSeconds*7000)
	run.PeakMemory = 1<<20 + 1000*run.Evaluations
}
