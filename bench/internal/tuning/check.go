package tuning

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

const checkTitle = "The winner on instances that the race did not see"

// IsCheck reports whether a stored study is that of a race. Older ones have only the title to show it.
func IsCheck(st *study.Study) bool {
	return st.Tuning != nil || len(st.Sections) == 1 && st.Sections[0].Title == checkTitle
}

func (sc *Scenario) checkSection() *study.Section {
	s := sc.spec
	section := &study.Section{Name: s.Name, Title: checkTitle, MaxSeconds: float64(s.MaxTime), Algorithms: []study.Algorithm{{Label: "tuned"}}}
	section.Aggregate, section.Differences, section.Level = s.Aggregate, s.Differences, s.Level
	if len(s.Figures) == 0 { // those that the spec names are about its own labels
		section.Figures = s.Figures
	}
	if sc.overlap(sc.holdout) != nil {
		section.Title = "The winner on the test instances"
	}
	if sc.forSpeed() {
		section.Tables = []study.Table{{Name: study.MainTable, Metrics: []string{sc.metric(), "solved"}}}
	}
	return section
}

// metric names what is tuned for, as reports do.
func (sc *Scenario) metric() string {
	if sc.forSpeed() {
		return fmt.Sprintf("par(%g)", sc.penalty)
	}
	return study.MeanObjective
}

// check runs the winner and the defaults on the instances that were kept back, never capped. Under a
// total time it stops at the instance that no longer fits.
func (t *Tuned) check() error {
	sc, section := t.scenario, t.scenario.checkSection()
	points := []race.Point{t.winner.Point}
	if t.defaults() != nil {
		points = append(points, t.defaults())
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: "defaults"})
	}
	t.checkRuns = map[string]*study.Run{}
	for done := 0; done < len(sc.holdout); done = len(section.Instances) {
		fit := t.spent.safe() / (len(points) * sc.checkRepeats)
		if fit <= 0 && done > 0 {
			break
		}
		var jobs []plan.Job
		for _, instance := range sc.holdout[done:min(len(sc.holdout), done+max(1, fit))] {
			for a, point := range points {
				task, err := sc.task(point, instance)
				if err != nil {
					return err
				}
				cell, seeded := task.Cell(len(section.Instances), a, sc.checkSeeds(len(section.Instances)))
				section.Cells = append(section.Cells, cell)
				jobs = append(jobs, seeded...)
			}
			section.Instances = append(section.Instances, instance.Info)
		}
		runs, err := t.make(jobs)
		if err != nil {
			return err
		}
		for at, run := range runs {
			t.checkRuns[jobs[at].ID] = run
		}
		t.CheckJobs = append(t.CheckJobs, jobs...)
	}
	s, options := sc.spec, sc.planner.Options
	t.Study = &study.Study{Name: s.Name, Title: s.Title, TimeScale: options.TimeScale,
		MaxSeconds: float64(options.MaxTime), Sections: []*study.Section{section}}
	t.Study.Attach(t.checkRuns)
	t.judge()
	return nil
}

func (t *Tuned) judge() {
	t.checked = checked{Verdict: noDefaults, Metric: t.scenario.metric(), Instances: len(t.Study.Sections[0].Instances)}
	if t.defaults() == nil {
		return
	}
	c, test, level := &t.checked, reports.TestFirstPair(t.Study), t.scenario.spec.Level.OrUsual()
	c.needed = stats.PairsNeededAt(level, 1)
	c.Wins, c.Losses, c.P = test.Wins, test.Losses, &test.P
	switch {
	case slices.Equal(t.winner.Point, t.defaults()):
		c.Verdict = defaultsWon
	case c.Instances < c.needed:
		c.Verdict = tooSmall
	case test.P >= level:
		c.Verdict = noDifference
	case test.Effect > 0:
		c.Verdict = winnerBetter
	default:
		c.Verdict = defaultsBetter
	}
}
