package claims

import (
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var alikeKind = kind{Name: "alike", Help: "The paper's test finds no difference", Keys: alike{tested: onObjectives}}

type alike struct {
	Labels []string `json:"alike" help:"Labels between which the test finds no difference"`
	tested
}

func (k alike) labels() []string { return k.Labels }

func (k alike) check(c *layout.Check, _ study.Claim) {
	needTwo(c, len(k.Labels) >= 2)
	c.Metric("metric", k.Metric)
}

func (k alike) judge(c *analysis.Comparison) (Verdict, string) {
	return k.judgeBy(c, k.Labels, func(t *analysis.Tests) (Verdict, string) {
		found := repeatTest(t, k.Labels)
		if found.powerless {
			return Inconclusive, found.evidence
		}
		return verdictOf(!found.differ), found.evidence
	})
}
