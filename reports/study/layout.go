package study

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/reports/stats"
)

// Layout is the part of a spec that shapes the report.
type Layout struct {
	Aggregate    Aggregate    `yaml:"aggregate" json:"aggregate,omitempty" enum:"mean,median,best,worst" help:"Over seeds; mean by default"`
	Differences  Differences  `yaml:"differences" json:"differences,omitempty" enum:"absolute,relative" help:"To test; absolute by default"`
	Level        Level        `yaml:"level" json:"level,omitempty" help:"The significance level of the tests; 0.05 by default"`
	Presentation Presentation `yaml:"style" json:"style,omitzero" help:"How tables and figures are worded and set"`
	Tables       []Table      `yaml:"tables" json:"tables,omitempty" help:"Tables beyond the main summary; one named all changes that summary"`
	Figures      []Figure     `yaml:"figures" json:"figures,omitzero" help:"Figures; without this key, suitable ones are chosen"`
	Claims       []Claim      `yaml:"claims" json:"claims,omitempty" help:"A paper's claims, each of which gets a verdict"`
}

// Aggregate is how the seeds of a cell become one value.
type Aggregate string

// The aggregates. The zero value means Mean.
const (
	Mean   Aggregate = "mean"
	Median Aggregate = "median"
	Best   Aggregate = "best"
	Worst  Aggregate = "worst"
)

// Differences is how a paired test measures the difference of two values.
type Differences string

// The measures. The zero value means Absolute.
const (
	Absolute Differences = "absolute"
	Relative Differences = "relative" // divided by the magnitude of the better value
)

// Level is a significance level. The zero value means 0.05.
type Level float64

// OrUsual returns the level that holds.
func (l Level) OrUsual() float64 { return cmp.Or(float64(l), stats.Level) }

// Set reads a share or a percentage.
func (l *Level) Set(written string) error {
	number, inPercent := strings.CutSuffix(written, "%")
	v, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if inPercent {
		v /= 100
	}
	if err != nil || !(v >= 1e-6 && v < 0.5) {
		return fmt.Errorf("expected a significance level from 0.000001 to below 0.5, such as 0.01, found `%s`", written)
	}
	*l = Level(v)
	return nil
}

// Selection narrows a table, figure or claim.
type Selection struct {
	Algorithms []string  `yaml:"algorithms" json:"algorithms,omitempty" help:"Labels or patterns; all by default"`
	Instances  []string  `yaml:"instances" json:"instances,omitempty" help:"Names, patterns or sets; all by default"`
	Where      string    `yaml:"where,expression" json:"where,omitempty" help:"A condition over the instances' facts, such as n >= 150"`
	Aggregate  Aggregate `yaml:"aggregate" json:"aggregate,omitempty" enum:"mean,median,best,worst" help:"Overrides the spec's aggregate"`
}

// Keys holds, as JSON, the keys of a table, figure or claim that have no field of their own. Each
// kind declares which keys it takes and what they mean; `tabulab list reports` prints that.
type Keys map[string]json.RawMessage

// MainTable is the name of the summary over everything.
const MainTable = "all"

// Table asks for a summary with tests, or for a row for each instance.
type Table struct {
	Name         string       `yaml:"name,required" json:"name" help:"Names its files"`
	Title        string       `yaml:"title" json:"title,omitempty" help:"Its caption"`
	Label        string       `yaml:"label" json:"label,omitempty" help:"Its LaTeX label; tab:NAME and tab:EXPERIMENT:NAME by default"`
	Presentation Presentation `yaml:"style" json:"style,omitzero" help:"Adds to the spec's style"`
	Selection
	Metrics     []string                      `yaml:"metrics" json:"metrics,omitempty"`
	GroupBy     string                        `yaml:"group_by" json:"group_by,omitempty" help:"set, or a fact such as n: one table a value"`
	PerInstance bool                          `yaml:"per_instance" json:"per_instance,omitempty"`
	Facts       []string                      `yaml:"facts" json:"facts,omitempty"`
	Wilcoxon    string                        `yaml:"wilcoxon" json:"wilcoxon,omitempty"`
	Printed     map[string]map[string]float64 `yaml:"printed" json:"printed,omitempty"`
	More        Keys                          `yaml:",rest" json:"more,omitempty"`
}

// FigureKind names a kind of figure.
type FigureKind string

// The kinds of figure.
const (
	TimeToTarget       FigureKind = "ttt"
	QQ                 FigureKind = "qq"
	Profile            FigureKind = "profile"
	Trajectory         FigureKind = "series"
	Scatter            FigureKind = "scatter"
	Box                FigureKind = "box"
	CriticalDifference FigureKind = "critical-difference"
	PerformanceProfile FigureKind = "performance-profile"
	Sweep              FigureKind = "sweep"
	HeatMap            FigureKind = "heatmap"
)

// Figure asks for a figure.
type Figure struct {
	Kind  FigureKind `yaml:"kind,required,shorthand" json:"kind" help:"What to draw"`
	Name  string     `yaml:"name" json:"name,omitempty" help:"Names its files; the kind by default"`
	Title string     `yaml:"title" json:"title,omitempty" help:"Its caption in the HTML report"`
	Selection
	Target     string    `yaml:"target" json:"target,omitempty"`
	Fit        bool      `yaml:"fit" json:"fit,omitempty"`
	Series     string    `yaml:"series" json:"series,omitempty"`
	Metric     string    `yaml:"metric" json:"metric,omitempty"`
	Against    string    `yaml:"against" json:"against,omitempty"`
	Parameters []string  `yaml:"parameters" json:"parameters,omitempty"`
	Seeds      []int64   `yaml:"seeds" json:"seeds,omitempty"`
	Iterations bool      `yaml:"by_iteration" json:"by_iteration,omitempty"`
	XRange     []float64 `yaml:"x_range" json:"x_range,omitempty" help:"Draw only the points with x from the first value to the second"`
	Style
	Presentation Presentation `yaml:"style" json:"style,omitzero" help:"Adds to the spec's style"`
	More         Keys         `yaml:",rest" json:"more,omitempty"`

	Targets map[string]float64 `json:"targets,omitempty"` // Target, worked out for each instance
}

// Style sets the look of a figure.
type Style struct {
	Width    Length  `yaml:"width" json:"width,omitempty" help:"Such as 84mm or 3.3in"`
	Height   Length  `yaml:"height" json:"height,omitempty" help:"Of the whole figure"`
	Columns  int     `yaml:"columns" json:"columns,omitempty" help:"Panels side by side"`
	Font     string  `yaml:"font" json:"font,omitempty" enum:"sans,serif,mono" help:"The typeface"`
	FontSize float64 `yaml:"font_size" json:"font_size,omitempty" help:"In points; 8 by default"`
	XLabel   string  `yaml:"x_label" json:"x_label,omitempty" help:"Replaces the label of the x axis"`
	YLabel   string  `yaml:"y_label" json:"y_label,omitempty" help:"Replaces the label of the y axis"`
	LogX     *bool   `yaml:"log_x" json:"log_x,omitempty" help:"A logarithmic x axis"`
	LogY     bool    `yaml:"log_y" json:"log_y,omitempty" help:"A logarithmic y axis"`
}

// Length is in millimetres.
type Length float64

// Set reads a length with an optional unit.
func (l *Length) Set(written string) error {
	number := strings.TrimRight(written, "cimnpt")
	perUnit := map[string]float64{"": 1, "mm": 1, "cm": 10, "in": 25.4, "pt": 25.4 / 72}[written[len(number):]]
	v, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if *l = Length(v * perUnit); err != nil || !(*l >= 30 && *l <= 600) {
		return fmt.Errorf("expected a length from 30mm to 600mm, such as 84mm or 3.3in, found `%s`", written)
	}
	return nil
}

// Claim is a statement of a paper, with exactly one test of it.
type Claim struct {
	Text   string `yaml:"text,required" json:"text" help:"The claim in words"`
	Fitted bool   `yaml:"fitted" json:"fitted,omitempty" help:"It is about a number that the reproduction was fitted to, and is counted apart"`
	Selection
	Metric      string      `yaml:"metric" json:"metric,omitempty"`
	Order       [][]string  `yaml:"order" json:"order,omitempty"`
	Differ      []string    `yaml:"differ" json:"differ,omitempty"`
	Alike       []string    `yaml:"alike" json:"alike,omitempty"`
	Value       *ValueClaim `yaml:"value" json:"value,omitempty"`
	Matches     *MatchClaim `yaml:"matches" json:"matches,omitempty"`
	Faster      []string    `yaml:"faster" json:"faster,omitempty"`
	Exponential string      `yaml:"exponential" json:"exponential,omitempty"`
	More        Keys        `yaml:",rest" json:"more,omitempty"`
}

// ValueClaim bounds a metric of one algorithm.
type ValueClaim struct {
	Of        string   `yaml:"of,required" json:"of" help:"The label, or a pattern of labels that must all lie within the bounds"`
	Equals    *float64 `yaml:"equals" json:"equals,omitempty" help:"The printed value"`
	Tolerance float64  `yaml:"tolerance" json:"tolerance,omitempty" help:"How far from equals it may be, in the metric's unit"`
	AtLeast   *float64 `yaml:"at_least" json:"at_least,omitempty" help:"A lower bound"`
	AtMost    *float64 `yaml:"at_most" json:"at_most,omitempty" help:"An upper bound"`
}

// MatchClaim says that an algorithm is no worse than a reference column.
type MatchClaim struct {
	Of           string  `yaml:"of,required" json:"of" help:"The label, or a pattern of labels whose best value on each instance counts"`
	Reference    string  `yaml:"reference,required" json:"reference" help:"The label to compare with, often a literature column"`
	Tolerance    float64 `yaml:"tolerance" json:"tolerance,omitempty" help:"How much worse it may be, in the objective's unit"`
	TolerancePct float64 `yaml:"tolerance_pct" json:"tolerance_pct,omitempty" help:"The same in percent; negative asks for that much better"`
	On           int     `yaml:"on" json:"on,omitempty" help:"On how many instances at least; all by default"`
}

// Labels returns the algorithms that the fields of a claim name.
func (c Claim) Labels() []string {
	labels := slices.Concat(slices.Concat(c.Order...), c.Differ, c.Alike, c.Faster)
	if c.Value != nil {
		labels = append(labels, c.Value.Of)
	}
	if c.Matches != nil {
		labels = append(labels, c.Matches.Of, c.Matches.Reference)
	}
	if c.Exponential != "" {
		labels = append(labels, c.Exponential)
	}
	return labels
}
