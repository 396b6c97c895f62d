package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// UnderReading is the verdict under another reading than the plain one.
type UnderReading struct {
	Reading  string  `json:"reading"`
	Verdict  Verdict `json:"verdict"`
	Evidence string  `json:"evidence"`
}

// AddReading judges the claim on what a reading makes of its comparison, if that touches the claim: if it changes runs of the
// algorithms that the claim names, or a number that the verdict rests on. It refuses if the reading has instances
// for which a column that matters has no values.
func (j *Judgement) AddReading(name string, claim study.Claim, plain, read *analysis.Comparison) error {
	t := open(new(layout.Check), claim)
	if whyAbsent(t, plain) != "" {
		return nil
	}
	labels := t.labels()
	if k, hasPattern := t.(patterned); hasPattern {
		labels = k.subjects(plain)
	}
	_, isValue := t.(value)
	for a, label := range plain.Labels() {
		if (isValue || slices.Contains(labels, label)) && read.GapsOf(a) > plain.GapsOf(a) {
			return fmt.Errorf("%s has no value on %d of its instances", label, read.GapsOf(a))
		}
	}
	sameRuns, sameSpeed := analysis.SameRuns(plain, read, indices(plain, labels))
	verdict, evidence := judgeIfMade(t, read)
	// A deviation depends on the rivals too, and a time on the speed.
	otherNumbers := (isValue || !sameSpeed) && evidence != j.Evidence || verdict != j.Verdict && read.Count().Missing == 0
	if !sameRuns || otherNumbers && plain.Count().Missing == 0 {
		j.ByReading = append(j.ByReading, UnderReading{name, verdict, evidence})
	}
	return nil
}

// readingsWith names those that give a verdict.
func (j Judgement) readingsWith(verdict Verdict) (names []string) {
	for _, under := range j.ByReading {
		if under.Verdict == verdict {
			names = append(names, under.Reading)
		}
	}
	return names
}

// always reports whether every reading gives a verdict, the plain one too.
func (j Judgement) always(verdict Verdict) bool {
	return j.Verdict == verdict && len(j.readingsWith(verdict)) == len(j.ByReading)
}

func (j Judgement) readingsInWords() (said []string) {
	switch {
	case j.ByReading == nil:
		return nil
	case len(j.ByReading) == 0:
		return []string{"No other reading touches it."}
	case j.always(j.Verdict):
		return []string{fmt.Sprintf("The same under every reading that touches it: %s.", strings.Join(j.readingsWith(j.Verdict), ", "))}
	}
	for _, verdict := range Verdicts {
		if names := j.readingsWith(verdict); names != nil {
			said = append(said, fmt.Sprintf("Under %s: %s.", strings.Join(names, ", "), verdict))
		}
	}
	return said
}

// holdsSomewhere reports whether any reading reproduces the claim.
func (j Judgement) holdsSomewhere() bool {
	return j.Verdict == Reproduced || j.readingsWith(Reproduced) != nil
}
