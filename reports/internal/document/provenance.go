package document

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Provenance says where the runs came from.
type Provenance struct {
	Runs, Missing, Backstopped  int
	RealTimed                   bool // some run kept time by a real clock
	CPUSeconds                  float64
	First, Last                 time.Time
	Versions, Machines, Credits []string
	Programs                    []string
}

func provenanceOf(st *study.Study) Provenance {
	runs, missing := st.Runs()
	p := Provenance{Runs: len(runs), Missing: missing}
	note := func(list *[]string, item string) {
		if item != "" && !slices.Contains(*list, item) {
			*list = append(*list, item)
		}
	}
	for _, run := range runs {
		note(&p.Versions, run.Version)
		note(&p.Machines, run.Machine)
		if run.Program != "" {
			note(&p.Programs, fmt.Sprintf("%s (checksum %.12s)", run.Solver, run.Program))
		}
		if p.First.IsZero() || run.Finished.Before(p.First) {
			p.First = run.Finished
		}
		if run.Finished.After(p.Last) {
			p.Last = run.Finished
		}
		if run.Stop == solvers.StopBackstop {
			p.Backstopped++
		}
		p.RealTimed = p.RealTimed || run.Budget.Clock() != solvers.WorkClock
		p.CPUSeconds += run.CPUSeconds
	}
	for _, section := range st.Sections {
		for _, variant := range section.Variants() {
			for _, instance := range variant.Instances {
				note(&p.Credits, instance.Credit)
			}
		}
	}
	return p
}

func (d *Document) checkProvenance() {
	p := d.Provenance
	if len(p.Versions) > 1 {
		d.warnf("the runs come from different versions of tabulab: %s", strings.Join(p.Versions, "; "))
	}
	if len(p.Machines) > 1 && p.RealTimed {
		d.warnf("the runs come from different kinds of machine, so their times do not compare: %s", strings.Join(p.Machines, "; "))
	}
	if p.Backstopped > 0 {
		d.warnf("the wall-clock backstop ended %s before the CPU time was used up", words.Count(p.Backstopped, "run"))
	}
	if p.Missing > 0 {
		d.warnf("%d of %d runs have not been made yet", p.Missing, p.Missing+p.Runs)
	}
}
