package layout

import (
	"maps"
	"slices"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
)

// otherColumns are those that a style can name, although they are no metrics.
var otherColumns = []string{"algorithm", "instance", "best_known", "p_value", "p_holm", "wins", "losses", "effect", "estimate", "interval"}

// Style checks that of the current entry, or the spec's own before the first. It only warns of an unknown name, since the parts
// of a suite share their style.
func (c *Check) Style(style study.Presentation) {
	const mostDecimals = 12
	known := slices.Concat(otherColumns, c.Facts(), slices.Sorted(maps.Keys(analysis.SeedStatistics)))
	shown := map[string]string{}
	for _, algorithm := range c.Algorithms {
		known = append(known, algorithm.Label, algorithm.Sweep)
		for _, setting := range algorithm.Point {
			known = append(known, setting.Name)
		}
		name, renamed := style.Names[algorithm.Label]
		if !renamed {
			name = algorithm.Label
		}
		if other, taken := shown[name]; taken && other != algorithm.Label {
			c.Faultf("style", "`names` would print both %s and %s as %s", other, algorithm.Label, name)
		}
		shown[name] = algorithm.Label
	}
	for _, instance := range c.Instances {
		known = append(known, instance.Name)
	}
	for _, metric := range analysis.Metrics {
		known = append(known, metric.Form)
	}
	for _, key := range slices.Concat(slices.Sorted(maps.Keys(style.Names)), slices.Sorted(maps.Keys(style.Decimals))) {
		if _, isMetric := analysis.Lookup(key); !isMetric && !slices.Contains(known, key) && len(c.Instances) > 0 {
			c.Warnf("style", "`%s` is no metric, label, parameter or fact here, so its style has no effect: %s", key, text.Suggest(key, known))
		}
	}
	all := slices.Collect(maps.Values(style.Decimals))
	if style.AllDecimals != nil {
		all = append(all, *style.AllDecimals)
	}
	if slices.ContainsFunc(all, func(decimals int) bool { return decimals < 0 || decimals > mostDecimals }) {
		c.Faultf("style", "`decimals` must be from 0 to %d", mostDecimals)
	}
}
