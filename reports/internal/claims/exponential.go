package claims

import (
	"fmt"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var exponentialKind = kind{Name: "exponential", Help: "The time to target is exponential on most instances", Keys: exponential{}}

type exponential struct {
	Label string `json:"exponential" help:"The label"`
}

func (exponential) needsManySeeds() {}

func (k exponential) labels() []string { return []string{k.Label} }

func (exponential) check(c *layout.Check, _ study.Claim) { needTarget(c) }

func (k exponential) judge(c *analysis.Comparison) (Verdict, string) {
	fits, misfits := 0, 0
	for i := range c.Instances {
		timing, _ := c.Timing(i, c.Index(k.Label), nil, analysis.Seconds)
		if rejected, decided := timing.Attempts.Exponentiality(); rejected {
			misfits++
		} else if decided {
			fits++
		}
	}
	return majority(c, fits, misfits), fmt.Sprintf("A Kolmogorov–Smirnov test keeps a shifted exponential on %d instances and rejects it "+
		"on %d; on %d it has too little power, since keeping needs 60 hits, and three more for each miss.%s",
		fits, misfits, len(c.Instances)-fits-misfits, endedEarly(c, c.Index(k.Label)))
}
