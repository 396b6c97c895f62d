package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
)

// Distance is how far some of our numbers lie from the printed ones, in their own unit.
type Distance struct {
	Numbers int    `json:"numbers"`
	Median  number `json:"median"`
	Worst   number `json:"worst"`
	// Of the numbers that have a range of seeds, these lie within it, to the digits that were printed.
	WithSeeds   int `json:"with_seeds"`
	WithinSeeds int `json:"within_seeds"`

	each []float64
}

var noDistance = Distance{Median: number(math.NaN()), Worst: number(math.NaN())}

func (d *Distance) add(other Distance) {
	d.each, d.WithSeeds, d.WithinSeeds = slices.Concat(d.each, other.each), d.WithSeeds+other.WithSeeds, d.WithinSeeds+other.WithinSeeds
	if d.Numbers = len(d.each); d.Numbers > 0 {
		d.Median, d.Worst = number(stats.Quantile(d.each, 0.5)), number(slices.Max(d.each))
	}
}

func printedDecimals(printed map[string]float64) (decimals int) {
	for _, v := range printed {
		_, fraction, _ := strings.Cut(text.Number(v), ".")
		decimals = max(decimals, len(fraction))
	}
	return decimals
}

// seedsBeside returns the single seeds whose range stands beside the printed numbers, if there are several.
func seedsBeside(c *analysis.Comparison) []*analysis.Comparison {
	if c.Seeds() == "" {
		return nil
	}
	return c.Narrowed().BySeed()
}

// distanceOf passes over the algorithms without a whole number of ours.
func distanceOf(c *analysis.Comparison, seeds []*analysis.Comparison, metric *analysis.Metric, printed map[string]float64) Distance {
	var found Distance
	// Whole numbers may have lost their zeros on the way, as 13.00 does.
	rounding := math.Pow10(-cmp.Or(printedDecimals(printed), 2)) / 2
	for a, algorithm := range c.Algorithms {
		theirs, given := printed[algorithm.Label]
		ours := c.Summary(metric, a).Number(analysis.AsItStands)
		if !given || math.IsNaN(ours) {
			continue
		}
		found.each = append(found.each, math.Abs(ours-theirs))
		if low, high := analysis.Range(seeds, metric, a); !math.IsNaN(low) && !algorithm.Quoted {
			if found.WithSeeds++; low <= theirs+rounding && theirs-rounding <= high {
				found.WithinSeeds++
			}
		}
	}
	d := noDistance
	d.add(found)
	return d
}

// printedNotes explain the columns of printed numbers, and say how near ours come.
func (k summary) printedNotes(c *analysis.Comparison, metrics []*analysis.Metric, seeds []*analysis.Comparison) []string {
	if k.Printed == nil {
		return nil
	}
	notes := append([]string{"Each Paper column holds the printed figures for the column to its left."}, noteIf(seeds != nil,
		"Each Seeds column holds the range of our seeds, each taken alone, which is what a paper's single run compares with.")...)
	var distances, references []string
	for _, metric := range metrics {
		printed := k.Printed[metric.Name]
		if d := distanceOf(c, seeds, metric, printed); d.Numbers > 0 {
			distances = append(distances, c.Heading(metric)+" "+d.inWords(metric, len(printed)))
			references = append(references, referenceNotes(c, metric, printed)...)
		}
	}
	notes = append(notes, noteIf(distances != nil, "Distance from the printed figures: "+strings.Join(distances, "; ")+".")...)
	return append(notes, references...)
}

func (d Distance) inWords(metric *analysis.Metric, printed int) string {
	ends := []float64{float64(d.Median), float64(d.Worst)}
	show := printer(metric.Format, ends)
	if metric.Format == analysis.Whole { // a median of counts may end in a half
		show = func(v float64) table.Cell { return table.Cell{Text: text.Number(v)} }
	}
	said := fmt.Sprintf("%s in the median and %s at worst", show(ends[0]).Text, show(ends[1]).Text)
	if d.Numbers < printed {
		said += fmt.Sprintf(", over the %d of %d that we have", d.Numbers, printed)
	}
	if d.WithSeeds > 0 {
		said += fmt.Sprintf(", with %d of %d within our seeds' range", d.WithinSeeds, d.WithSeeds)
	}
	return said
}

// referenceNotes says that two columns of deviations start from different values. Where the leaders lie hints at how far apart those are.
func referenceNotes(c *analysis.Comparison, metric *analysis.Metric, printed map[string]float64) []string {
	if metric == analysis.GlobalDeviation || metric == analysis.PublishedDeviation {
		return []string{c.Heading(metric) + " is from the values that are known to us, which need not be the paper's reference."}
	}
	if metric != analysis.StudyDeviation {
		return nil
	}
	ours, theirs := math.Inf(1), math.Inf(1)
	for a, label := range c.Labels() {
		if v, given := printed[label]; given && !math.IsNaN(c.Summary(metric, a).Number(analysis.AsItStands)) {
			ours, theirs = min(ours, c.Summary(metric, a).Number(analysis.AsItStands)), min(theirs, v)
		}
	}
	return []string{fmt.Sprintf("%s and its Paper column have different references, the best of our runs and of the paper's. "+
		"The least deviation is %s from ours, and %s from the paper's.", c.Heading(metric),
		printer(metric.Format, []float64{ours})(ours).Text, text.Number(theirs))}
}
