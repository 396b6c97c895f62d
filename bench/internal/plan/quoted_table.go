package plan

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// quotedTable is the rows of a `literature` file.
type quotedTable struct {
	*study.Quoting
	rows       []study.QuotedRow
	bySpelling map[string][]int // rows, by their exact name and by their plain one
}

func newQuotedTable(asked study.Literature, rows []study.QuotedRow) *quotedTable {
	t := &quotedTable{Quoting: &study.Quoting{TimeFactor: asked.TimeFactor}, rows: rows, bySpelling: map[string][]int{}}
	if asked.Unit == "gap" {
		t.GapsFrom = "our"
	}
	statistics := map[study.Statistic]study.Quote{}
	for at, row := range rows {
		maps.Copy(statistics, row.Quotes)
		for _, spelling := range []string{row.Instance, plainName(row.Instance)} {
			t.bySpelling[spelling] = append(t.bySpelling[spelling], at)
		}
		if t.GapsFrom != "" && row.BestKnown != nil {
			t.GapsFrom = "its"
		}
	}
	t.Statistics = slices.Sorted(maps.Keys(statistics))
	return t
}

func mostAreNegative(rows []study.QuotedRow) bool {
	lead := 0
	for _, row := range rows {
		for statistic, quote := range row.Quotes {
			if statistic != study.QuotedTime {
				lead += cmp.Compare(0, quote.Value)
			}
		}
	}
	return lead > 0
}

var fileEnding = regexp.MustCompile(`\.[a-z][a-z0-9]{1,4}$`)

// plainName leaves out what papers write as they like: the case, the folder and the file's ending. No name
// as it is written begins like one.
func plainName(name string) string {
	return "\x00" + fileEnding.ReplaceAllString(path.Base(strings.ToLower(name)), "")
}

// rowOf returns the row of an instance, or -1 if none or several fit.
func (t *quotedTable) rowOf(instance string) int {
	for _, spelling := range []string{instance, plainName(instance)} {
		if found := t.bySpelling[spelling]; len(found) == 1 {
			return found[0]
		}
	}
	return -1
}

// quotesOn returns those of an instance as objectives, and as our seconds.
func (t *quotedTable) quotesOn(instance study.Instance) (map[study.Statistic]study.Quote, error) {
	at := t.rowOf(instance.Name)
	if at < 0 {
		return nil, nil
	}
	quotes := maps.Clone(t.rows[at].Quotes)
	for statistic, quote := range quotes {
		switch {
		case statistic == study.QuotedTime:
			quote.Value = text.Tidy(quote.Value * cmp.Or(t.TimeFactor, 1))
		case t.GapsFrom != "" && !quote.Failed:
			reference := t.referenceOf(t.rows[at], instance)
			if reference == nil {
				return nil, fmt.Errorf("`unit: gap` needs the best-known value of %s, from the table's column if it has one, or else from `best_known`",
					instance.Name)
			}
			percent := math.Abs(*reference) / 100
			quote.Value, quote.Rounding = text.Tidy(*reference+instance.Sense.Cost(quote.Value*percent)), quote.Rounding*percent
		}
		quotes[statistic] = quote
	}
	return quotes, nil
}

// referenceOf prefers a published value to our certificate, which no paper can have known.
func (t *quotedTable) referenceOf(row study.QuotedRow, instance study.Instance) *float64 {
	switch known := instance.BestKnown; {
	case t.GapsFrom == "its":
		return row.BestKnown
	case known == nil:
		return nil
	case known.Status == "certified" && instance.Published != nil:
		return &instance.Published.Value
	default:
		return &known.Value
	}
}

// unmatched returns the names of the table that fit no instance, and the instances that it has no row for.
// Names that resemble such an instance come first, since they may be slips.
func (t *quotedTable) unmatched(instanceNames []string) (unused, unquoted []string) {
	used := map[int]bool{}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(instanceNames))) {
		if at := t.rowOf(name); at >= 0 {
			used[at] = true
		} else {
			unquoted = append(unquoted, name)
		}
	}
	var others []string
	for at, row := range t.rows {
		const mostCompared = 200
		switch {
		case used[at]:
		case len(unquoted) < mostCompared && strings.HasPrefix(text.Suggest(row.Instance, unquoted), "did you mean"):
			unused = append(unused, row.Instance)
		default:
			others = append(others, row.Instance)
		}
	}
	return append(unused, others...), unquoted
}
