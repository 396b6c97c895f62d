package claims

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
)

var fasterKind = kind{Name: "faster", Help: "One algorithm reaches the target sooner on most instances", Keys: faster{}}

type faster struct {
	Labels []string `json:"faster" help:"Two labels, the faster first"`
}

func (faster) needsManySeeds() {}

func (k faster) labels() []string { return k.Labels }

func (k faster) check(c *layout.Check, _ study.Claim) {
	needTwo(c, len(k.Labels) == 2)
	needTarget(c)
}

func (k faster) judge(c *analysis.Comparison) (Verdict, string) {
	a, b := c.Index(k.Labels[0]), c.Index(k.Labels[1])
	faster, slower, level := 0, 0, c.Test(tables.MethodFor(c.Selected())).Level
	var chances []string
	for i := range c.Instances {
		first, hasFirst := c.Timing(i, a, nil, analysis.Seconds)
		second, hasSecond := c.Timing(i, b, nil, analysis.Seconds)
		if !hasFirst || !hasSecond || first.Target != second.Target {
			continue
		}
		chance, p := first.Faster(second)
		chances = append(chances, fmt.Sprintf("%.2f", chance))
		if p < level && chance > 0.5 {
			faster++
		} else if p < level {
			slower++
		}
	}
	return majority(c, faster, slower), fmt.Sprintf("By Gehan's test, with misses censored at their own limit, "+
		"%s is faster on %d of %d instances and slower on %d. Its chance to be faster is %s.%s",
		c.Algorithms[a].Label, faster, len(c.Instances), slower, cmp.Or(strings.Join(chances, ", "), "unknown"), endedEarly(c, a, b))
}
