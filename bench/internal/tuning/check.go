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

// verdict is how the winner did against the defaults.
type verdict string

const (
	noDefaults     verdict = "no-defaults"
	defaultsWon    verdict = "winner-is-defaults"
	tooSmall       verdict = "too-small"
	winnerBetter   verdict = "winner-better"
	defaultsBetter verdict = "defaults-better"
	noDifference   verdict = "no-difference"
)

// checked is the result of the final check.
type checked struct {
	Verdict   verdict  `json:"verdict"`
	Metric    string   `json:"metric"`
	Instances int      `json:"instances"`
	Wins      int      `json:"wins"`
	Losses    int      `json:"losses"`
	P         *float64 `json:"p_value"`
}

func (j *Job) checkSection() *study.Section {
	s := j.planner.Spec
	section := &study.Section{Name: s.Name, Title: checkTitle, MaxSeconds: float64(s.MaxTime), Algorithms: []study.Algorithm{{Label: "tuned"}}}
	section.Aggregate, section.Differences = s.Aggregate, s.Differences
	if len(s.Figures) == 0 { // those that the spec names are about its own labels
		section.Figures = s.Figures
	}
	if j.overlap(j.holdout) != nil {
		section.Title = "The winner on the test instances"
	}
	if j.forSpeed() {
		section.Tables = []study.Table{{Name: study.MainTable, Metrics: []string{j.metric(), "solved"}}}
	}
	return section
}

// metric names what is tuned for, as reports do.
func (j *Job) metric() string {
	if j.forSpeed() {
		return fmt.Sprintf("par(%g)", j.penalty)
	}
	return study.MeanObjective
}

// check runs the winner and the defaults on the instances that were kept back, never capped. Under a
// total time it stops at the instance that no longer fits.
func (o *Outcome) check() error {
	j, section := o.job, o.job.checkSection()
	points := []race.Point{o.winner.Point}
	if o.defaults() != nil {
		points = append(points, o.defaults())
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: "defaults"})
	}
	made := map[string]*study.Run{}
	for done := 0; done < len(j.holdout); done = len(section.Instances) {
		fit := o.spent.safe() / (len(points) * len(j.checkSeeds))
		if fit <= 0 && done > 0 {
			break
		}
		var jobs []plan.Job
		for _, entry := range j.holdout[done:min(len(j.holdout), done+max(1, fit))] {
			for a, point := range points {
				task, err := j.task(point, entry)
				if err != nil {
					return err
				}
				cell, seeded := task.Cell(len(section.Instances), a, j.checkSeeds)
				section.Cells = append(section.Cells, cell)
				jobs = append(jobs, seeded...)
			}
			section.Instances = append(section.Instances, entry.Info)
		}
		runs, err := o.make(jobs)
		if err != nil {
			return err
		}
		for at, run := range runs {
			made[jobs[at].ID] = run
		}
		o.CheckJobs = append(o.CheckJobs, jobs...)
	}
	s, options := j.planner.Spec, j.planner.Options
	o.Study = &study.Study{Name: s.Name, Title: s.Title, TimeScale: options.TimeScale, MaxSeconds: float64(options.MaxTime), Sections: []*study.Section{section}}
	o.Study.Attach(made)
	o.judge()
	return nil
}

func (o *Outcome) judge() {
	o.checked = checked{Verdict: noDefaults, Metric: o.job.metric(), Instances: len(o.Study.Sections[0].Instances)}
	if o.defaults() == nil {
		return
	}
	c, test := &o.checked, reports.TestFirstPair(o.Study)
	c.Wins, c.Losses, c.P = test.Wins, test.Losses, &test.P
	switch {
	case slices.Equal(o.winner.Point, o.defaults()):
		c.Verdict = defaultsWon
	case c.Instances < stats.PairsNeeded(1):
		c.Verdict = tooSmall
	case test.P >= stats.Level:
		c.Verdict = noDifference
	case test.Effect > 0:
		c.Verdict = winnerBetter
	default:
		c.Verdict = defaultsBetter
	}
}
