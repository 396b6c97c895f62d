// Package claims gives a paper's claims their verdicts. Each kind of claim is one file, and is
// chosen by the key that bears its name.
package claims

import (
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// Kinds lists every kind of claim.
var Kinds = []kind{
	orderKind,
	differKind,
	alikeKind,
	valueKind,
	matchesKind,
	fasterKind,
	exponentialKind,
}

type kind = layout.Kind[test]

// test is a kind of claim, with its keys.
type test interface {
	// labels lists the algorithms that the claim speaks of.
	labels() []string
	check(c *layout.Check, claim study.Claim)
	// judge gives the verdict and its evidence, once all runs have been made.
	judge(c *analysis.Comparison) (Verdict, string)
}

// pooled is a kind of claim that needs many seeds, and so cannot be judged on one.
type pooled interface{ needsManySeeds() }

// patterned is a kind of claim that may name its algorithms by a pattern.
type patterned interface {
	pattern() string
	subjects(c *analysis.Comparison) []string
}

// Verdict is what the measurements say of a claim.
type Verdict string

// The verdicts.
const (
	Reproduced    Verdict = "reproduced"
	NotReproduced Verdict = "not reproduced"
	Inconclusive  Verdict = "inconclusive"
)

// Verdicts lists them.
var Verdicts = []Verdict{Reproduced, NotReproduced, Inconclusive}

func verdictOf(holds bool) Verdict {
	if holds {
		return Reproduced
	}
	return NotReproduced
}

// open returns a claim's test, or nil if the claim does not name exactly one.
func open(c *layout.Check, claim study.Claim) test {
	given := layout.KeysOf(claim, claim.More)
	var named []kind
	var names []string
	for _, k := range Kinds {
		names = append(names, "`"+k.Name+"`")
		if given[k.Name] != nil {
			named = append(named, k)
		}
	}
	if len(named) != 1 {
		last := len(names) - 1
		c.Faultf("text", "a claim needs exactly one of %s and %s", strings.Join(names[:last], ", "), names[last])
		return nil
	}
	return layout.Open(c, named[0], Kinds, given)
}

// Check checks a section's claims.
func Check(c *layout.Check) {
	for at, claim := range c.Claims {
		c.Enter("claims", at, claim.Selection)
		t := open(c, claim)
		if t == nil {
			continue
		}
		labels := t.labels()
		for i, label := range labels {
			switch {
			case !c.Label("text", label):
			case slices.Contains(labels[:i], label):
				c.Faultf("text", "the claim names `%s` twice", label)
			default:
				c.Selects(claim.Selection, label)
			}
		}
		t.check(c, claim)
	}
}
