package duel

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Percent is null in JSON where it is unbounded.
type Percent float64

// MarshalJSON implements json.Marshaler.
func (p Percent) MarshalJSON() ([]byte, error) {
	if math.IsInf(float64(p), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(p))
}

func (p Percent) String() string {
	if math.IsInf(float64(p), 0) {
		return map[bool]string{true: "+∞", false: "-∞"}[p > 0]
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Round(float64(p)*1e9)/1e9, 'g', 3, 64), 64)
	sign := map[int]string{1: "+", -1: "-"}[cmp.Compare(rounded, 0)]
	return sign + strconv.FormatFloat(math.Abs(rounded), 'f', -1, 64) + "%"
}

// Result is how a duel stands.
type Result struct {
	Verdict Verdict `json:"verdict"`
	Pairs   int     `json:"pairs"`
	Label   string  `json:"label"`
	Rival   string  `json:"rival"`
	Measure string  `json:"measure"` // objective or time to solve
	// Gain is by how much the label is better.
	Gain     Percent    `json:"gain_pct"`
	Interval [2]Percent `json:"interval_pct"`
	Margin   float64    `json:"margin_pct"`
	Level    float64    `json:"level"`
	Wins     int        `json:"wins"`
	Ties     int        `json:"ties"`
	Losses   int        `json:"losses"`
	// The pairs in which only the label failed, only the rival, or both. The last say nothing.
	OwnFailures   int `json:"failures"`
	RivalFailures int `json:"rival_failures"`
	BothFailed    int `json:"both_failed"`
	// The pairs were drawn from Instances, and have reached Visited of them, with so many different Seeds.
	Instances []string `json:"instances"`
	Visited   int      `json:"instances_visited"`
	Seeds     int      `json:"seeds"`
	// Unpaired counts the spec's instances on which the stored rival has no run with this budget.
	Unpaired int `json:"instances_without_rival,omitempty"`
	// Reason says why it is undecided.
	Reason   string `json:"reason,omitempty"`
	Sentence string `json:"sentence"`
}

// Count takes in a pair.
func (r *Result) Count(gain float64) {
	r.Pairs++
	switch {
	case math.IsNaN(gain):
		r.BothFailed++
	case gain > 0:
		r.Wins++
	case gain < 0:
		r.Losses++
	default:
		r.Ties++
	}
	if math.IsInf(gain, 1) {
		r.RivalFailures++
	} else if math.IsInf(gain, -1) {
		r.OwnFailures++
	}
}

// Estimate takes the size of the change from the evidence.
func (r *Result) Estimate(e *Evidence) {
	gain, low, high := e.Gain()
	r.Gain, r.Interval = Percent(gain), [2]Percent{Percent(low), Percent(high)}
}

// Progress is a line on the evidence so far.
func (r *Result) Progress(e *Evidence) string {
	better, worse, level := e.Odds()
	// Wealth grows by a factor with each pair, so its logarithm shows how far there is to go.
	way := func(odds float64) float64 { return 100 * max(0, min(1, 1+math.Log(odds)/math.Log(e.needed()))) }
	return fmt.Sprintf("pair %d: %d won, %d tied, %d lost; gain %s (%s to %s); evidence: better %.0f%%, worse %.0f%%, level %.0f%%",
		r.Pairs, r.Wins, r.Ties, r.Losses, r.Gain, r.Interval[0], r.Interval[1], way(better), way(worse), way(level))
}

// Conclude words the sentence.
func (r *Result) Conclude() {
	opening := map[Verdict]string{
		Better:    r.Label + " is better than " + r.Rival,
		Worse:     r.Label + " is worse than " + r.Rival,
		Level:     fmt.Sprintf("%s is level with %s within %g%%", r.Label, r.Rival, r.Margin),
		Undecided: fmt.Sprintf("%s against %s is undecided, since %s", r.Label, r.Rival, r.Reason),
	}[r.Verdict]
	if r.Pairs == r.BothFailed {
		r.Sentence = opening + "."
		return
	}
	size := fmt.Sprintf("its gain in the %s is %s (%.6g%% interval %s to %s)",
		r.Measure, r.Gain, 100*(1-r.Level), r.Interval[0], r.Interval[1])
	if math.IsInf(float64(r.Gain), 0) {
		size = "the change has no size, since most pairs have a failure"
	}
	r.Sentence = fmt.Sprintf("%s: %s, from %s on %s%s.", opening, size, count(r.Pairs, "pair"), r.scope(), r.caveats())
}

func (r *Result) scope() string {
	const mostNamed = 3
	names := r.Instances
	if len(names) > mostNamed {
		names = []string{names[0], "…", names[len(names)-1]}
	}
	all := fmt.Sprintf("%s (%s)", count(len(r.Instances), "instance"), strings.Join(names, ", "))
	if r.Visited < len(r.Instances) {
		return fmt.Sprintf("%d drawn at random from %s", r.Visited, all)
	}
	return all
}

func (r *Result) caveats() (said string) {
	for _, caveat := range []struct {
		holds bool
		text  string
	}{
		{r.Seeds == 1 && r.Pairs > 1, "all pairs have the same seed"},
		{r.Unpaired > 0, r.Rival + " has no runs with this budget on " + count(r.Unpaired, "other instance")},
		{r.OwnFailures > 0, fmt.Sprintf("%s lost %s by failing", r.Label, count(r.OwnFailures, "pair"))},
		{r.RivalFailures > 0, fmt.Sprintf("%s lost %s by failing", r.Rival, count(r.RivalFailures, "pair"))},
		{r.BothFailed > 0, "both failed in " + count(r.BothFailed, "pair")},
	} {
		if caveat.holds {
			said += "; " + caveat.text
		}
	}
	return said
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
