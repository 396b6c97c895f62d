package tables

import (
	"fmt"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// Reading is what one reading, or the nearest set of them, comes to.
type Reading struct {
	Name    string   `json:"name"`
	Why     string   `json:"why,omitempty"`
	LeftOut bool     `json:"left_out,omitempty"`
	Fitted  []string `json:"fitted,omitzero"` // the readings that make up the nearest set; not nil for that alone
	// The claims that it touches, and those whose verdict it changes.
	Touches  int       `json:"touches"`
	Changes  int       `json:"changes"`
	Distance *Distance `json:"distance,omitempty"`
}

// Readings makes the table of those that were run. y is nil without printed numbers.
func Readings(name string, readings []Reading, y *Yardstick) table.Table {
	t := table.New(name, "The readings", 1, "Reading", "Claims", "Other verdict")
	t.Columns[2].Key = "other_verdict"
	var distances []Distance
	for _, r := range readings {
		if r.LeftOut {
			continue
		}
		counts := []table.Cell{table.Number(float64(r.Touches), 0), table.Number(float64(r.Changes), 0)}
		switch {
		case r.Fitted != nil:
			counts = []table.Cell{{Text: table.Missing}, {Text: table.Missing}}
			t.Findings = append(t.Findings, y.finding(*readings[0].Distance, r))
		case r.Name != study.PlainReading:
			t.Notes = append(t.Notes, r.Name+": "+strings.TrimSpace(r.Why))
		}
		t.Append(table.Cell{Text: r.Name}, counts[0], counts[1])
		switch {
		case y == nil:
		case r.Distance.Numbers == readings[0].Distance.Numbers:
			distances = append(distances, *r.Distance)
		default:
			distances = append(distances, noDistance)
			t.Notes = append(t.Notes, "Runs under "+r.Name+" failed or are missing, so its distance would cover other numbers.")
		}
	}
	t.Notes = append(t.Notes,
		"Claims counts those that a reading touches, and Other verdict those that it judges otherwise than the plain one.")
	if y != nil {
		t.Columns, t.Notes = append(t.Columns, y.columns(distances)...), append(t.Notes, y.notes()...)
	}
	return t
}

func (y *Yardstick) columns(distances []Distance) []table.Column {
	var medians, worsts []float64
	within := table.Column{Header: "Within seeds", Key: "within_seeds", Numeric: true}
	for _, d := range distances {
		medians, worsts = append(medians, float64(d.Median)), append(worsts, float64(d.Worst))
		cell := table.Cell{Text: table.Missing}
		if d.WithSeeds > 0 {
			cell = table.Cell{Text: fmt.Sprintf("%d of %d", d.WithinSeeds, d.WithSeeds), Exact: fmt.Sprint(d.WithinSeeds)}
		}
		within.Cells = append(within.Cells, cell)
	}
	columns := []table.Column{
		table.Numbers("Median distance", medians, printer(analysis.Rough, medians), ""),
		table.Numbers("Worst", worsts, printer(analysis.Rough, worsts), ""), within,
	}
	columns[0].Key, columns[1].Key = "median_distance", "worst_distance"
	return columns
}

func (y *Yardstick) notes() []string {
	return append([]string{fmt.Sprintf("Distances are from the printed %s of %s.", y.Metric.Heading, strings.Join(y.Parts, ", "))},
		noteIf(y.Open != nil, "They leave out "+strings.Join(y.Open, ", ")+", whose instances are open to readings.")...)
}

func (y *Yardstick) finding(plain Distance, nearest Reading) string {
	said := fmt.Sprintf("Over %s, the plain reading's distance is %s.", words.Count(plain.Numbers, "printed number"),
		plain.inWords(y.Metric, plain.Numbers))
	if len(nearest.Fitted) == 0 {
		return said + " " + nearest.Why
	}
	return fmt.Sprintf("%s Under %s, it is %s. %s", said, strings.Join(nearest.Fitted, " and "),
		nearest.Distance.inWords(y.Metric, plain.Numbers), nearest.Why)
}
