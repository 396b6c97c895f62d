package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// Judgement is a claim's verdict, and how firm that is.
type Judgement struct {
	Text       string    `json:"text"`
	Verdict    Verdict   `json:"verdict"`
	Evidence   string    `json:"evidence"`
	Experiment string    `json:"experiment"`
	ByScale    []AtScale `json:"by_scale"`
	BySeed     *Seeds    `json:"by_seed,omitempty"` // nil for a claim about the spread over seeds
	// ByReading has the readings that touch the claim. It is nil in a study without any.
	ByReading []UnderReading `json:"by_reading,omitzero"`
	Fitted    bool           `json:"fitted,omitempty"`
}

// AtScale is the verdict at a multiple of the time limits.
type AtScale struct {
	Scale    float64 `json:"scale"`
	Verdict  Verdict `json:"verdict"`
	Evidence string  `json:"evidence"`
}

// Seeds counts those on which a claim, judged on that seed alone, is reproduced.
type Seeds struct {
	Held int `json:"held"`
	Of   int `json:"of"`
}

// Judge judges a checked claim of an experiment.
func Judge(c *analysis.Comparison, claim study.Claim, experiment string) Judgement {
	t := open(new(layout.Check), claim)
	j := Judgement{Text: claim.Text, Experiment: experiment, Fitted: claim.Fitted}
	j.Verdict, j.Evidence = judgeIfMade(t, c)
	for _, scaled := range c.ByScale() {
		at := AtScale{Scale: scaled.Scale(), Verdict: j.Verdict, Evidence: j.Evidence}
		if at.Scale != 1 {
			at.Verdict, at.Evidence = judgeIfMade(t, scaled)
		}
		j.ByScale = append(j.ByScale, at)
	}
	if _, needsMany := t.(pooled); needsMany {
		return j
	}
	j.BySeed = &Seeds{}
	for _, single := range c.BySeed() {
		j.BySeed.Of++
		if verdict, _ := judgeIfMade(t, single); verdict == Reproduced {
			j.BySeed.Held++
		}
	}
	return j
}

func judgeIfMade(t test, c *analysis.Comparison) (Verdict, string) {
	if why := whyAbsent(t, c); why != "" {
		return Inconclusive, why
	}
	if missing := c.Count().Missing; missing > 0 {
		return Inconclusive, fmt.Sprintf("%d runs have not been made yet.", missing)
	}
	return t.judge(c)
}

// whyAbsent speaks if the claim is about an algorithm that the comparison had to leave out.
func whyAbsent(t test, c *analysis.Comparison) string {
	section, _ := c.Selected()
	patterns := t.labels()
	if k, hasPattern := t.(patterned); hasPattern {
		patterns = append(slices.Clone(patterns), k.pattern())
	}
	for _, a := range section.SelectAlgorithms(patterns) {
		if label := section.Algorithms[a].Label; c.Absent[label] != "" {
			return label + " cannot be compared, since " + c.Absent[label] + "."
		}
	}
	return ""
}

// Firmness says what readings, other budgets and single seeds make of the claim. It is empty without any.
func (j Judgement) Firmness() string {
	var said []string
	if j.Fitted {
		said = append(said, "It is about a fitted number, and is counted apart.")
	}
	said = append(said, j.readingsInWords()...)
	for _, at := range j.ByScale {
		if at.Scale != 1 {
			said = append(said, fmt.Sprintf("At %s times the budget: %s.", text.Number(at.Scale), at.Verdict))
		}
	}
	if j.BySeed != nil && j.BySeed.Of > 1 {
		said = append(said, j.seedsInWords())
	}
	return strings.Join(said, " ")
}

// seedsInWords says so where single seeds disagree with the verdict, which is on all of them together.
func (j Judgement) seedsInWords() string {
	switch held, of := j.BySeed.Held, j.BySeed.Of; {
	case j.Verdict != Reproduced && held > 0:
		return fmt.Sprintf("The verdict is on all seeds together; judged one seed at a time, it would have passed on %d of %d.", held, of)
	case j.Verdict == Reproduced && held == 0:
		return fmt.Sprintf("The verdict is on all seeds together; none of the %d would have been enough alone.", of)
	default:
		return fmt.Sprintf("It holds on %d of %d seeds alone.", held, of)
	}
}
