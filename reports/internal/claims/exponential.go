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
		race, _ := c.RaceOf(i, c.Index(k.Label))
		if rejected, decided := race.Times.Exponentiality(); rejected {
			misfits++
		} else if decided {
			fits++
		}
	}
	return majority(c, fits, misfits), fmt.Sprintf("A Kolmogorov–Smirnov test keeps a shifted exponential on %d instances and rejects it on %d; %d have misses or under 20 runs.",
		fits, misfits, len(c.Instances)-fits-misfits)
}
