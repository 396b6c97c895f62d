package tables

import (
	"maps"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// sourceNotes names the results that this experiment did not make, and those that are left out.
func sourceNotes(c *analysis.Comparison) (notes []string) {
	var quoted []string
	for _, algorithm := range c.Algorithms {
		if algorithm.Quoted {
			quoted = append(quoted, c.NameOf(algorithm.Label)+describeQuotes(algorithm, c.Seeds() != ""))
		} else if at := strings.LastIndexByte(algorithm.Stored, '@'); at >= 0 {
			notes = append(notes, c.NameOf(algorithm.Label)+" is the stored runs of version "+algorithm.Stored[at+1:]+" of "+
				c.NameOf(algorithm.Stored[:at])+".")
		}
	}
	if quoted != nil {
		notes = append(notes, "Quoted from the literature, and so not from our seeds, budget or machine: "+strings.Join(quoted, "; ")+
			". A result that agrees with a quoted one to its printed digits counts as equal.")
	}
	for _, label := range slices.Sorted(maps.Keys(c.Absent)) {
		notes = append(notes, c.NameOf(label)+" is left out, since "+c.Absent[label]+".")
	}
	return notes
}

func describeQuotes(algorithm study.Algorithm, hasSeeds bool) string {
	q := algorithm.Quoting
	var said []string
	if analysis.IsUnspecific(algorithm) && hasSeeds {
		said = append(said, "not stated as a best or a mean")
	}
	switch {
	case !analysis.Quotes(algorithm, study.QuotedTime):
	case q.TimeFactor == 0:
		said = append(said, "times as printed")
	default:
		said = append(said, "times multiplied by "+words.Exact(q.TimeFactor))
	}
	if q != nil && q.GapsFrom != "" {
		said = append(said, "from gaps to "+q.GapsFrom+" best-known values")
	}
	if said == nil {
		return ""
	}
	return " (" + strings.Join(said, ", ") + ")"
}
