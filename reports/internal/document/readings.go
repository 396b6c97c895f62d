package document

import (
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// judged is where a verdict's claim stands.
type judged struct {
	part  int
	claim study.Claim
}

// readingNames lists those that were run, or those that were left out.
func (d *Document) readingNames(leftOut bool) (names []string) {
	for _, r := range analysis.Readings(d.Study) {
		if r.LeftOut == leftOut {
			names = append(names, r.Name)
		}
	}
	return names
}

// addReadings judges the claims under each reading, and measures its distance from the printed numbers.
func (d *Document) addReadings(plain []*analysis.Source, places []judged, tableNames layout.Folder) {
	readings := analysis.Readings(d.Study)
	if readings == nil {
		return
	}
	yardstick := tables.NewYardstick(d.Study)
	measure := func(sources []*analysis.Source) *tables.Distance {
		if yardstick == nil {
			return nil
		}
		return new(yardstick.Measure(sources, true))
	}
	d.Readings = []tables.Reading{{Name: study.PlainReading, Touches: len(places), Distance: measure(plain)}}
	for _, r := range readings {
		row := tables.Reading{Name: r.Name, Why: r.Why, LeftOut: r.LeftOut}
		if !r.LeftOut {
			sources := analysis.Under(d.Study, r.Name)
			row.Distance = measure(sources)
			d.judgeUnder(&row, sources, places)
		}
		d.Readings = append(d.Readings, row)
	}
	made := d.readingNames(false)
	if made == nil {
		return
	}
	if yardstick != nil && d.Readings[0].Distance.Numbers > 0 && d.Provenance.Missing == 0 {
		nearest, complete := yardstick.Nearest(d.Study, *d.Readings[0].Distance, made)
		d.Readings = append(d.Readings, tables.Reading{Name: "nearest set (fitted)", Why: whyNearest(nearest, complete),
			Fitted: append([]string{}, nearest...), Distance: measure(analysis.Under(d.Study, nearest...))})
	}
	d.Blocks = append(d.Blocks, tables.Readings(tableNames.Name("readings"), d.Readings, yardstick))
}

func whyNearest(nearest []string, complete bool) string {
	why := "That choice is fitted to the printed numbers, and is no evidence for them."
	if nearest == nil {
		why = "No other reading comes nearer in the median."
	}
	if !complete {
		why += " There are too many sets of readings, so only the smaller ones were tried."
	}
	return why
}

func (d *Document) judgeUnder(reading *tables.Reading, sources []*analysis.Source, places []judged) {
	for at, place := range places {
		verdict, p := &d.Verdicts[at], d.Parts[place.part]
		if verdict.ByReading == nil {
			verdict.ByReading = []claims.UnderReading{}
		}
		read, before := sources[place.part].Compare(place.claim.Selection), len(verdict.ByReading)
		if read.Synthetic() {
			d.warnf("%s: claims get no verdict under the reading %s, whose instances are synthetic", p.Name, reading.Name)
		} else if len(read.Instances) > 0 {
			if err := verdict.AddReading(reading.Name, place.claim, p.Compare(place.claim.Selection), read); err != nil {
				d.warnf("%s: the claim `%s` gets no verdict under the reading %s, since %v", p.Name, verdict.Text, reading.Name, err)
			}
		}
		if len(verdict.ByReading) > before {
			if reading.Touches++; verdict.ByReading[before].Verdict != verdict.Verdict {
				reading.Changes++
			}
		}
	}
}

// Tally counts the verdicts in words, and says what limits them.
func (d *Document) Tally() string {
	said := []string{claims.Tally(d.Verdicts)}
	if missing := d.Provenance.Missing; missing > 0 && d.Readings != nil {
		said = append(said, "These counts are not final: a verdict is inconclusive while its runs are missing, and "+
			words.Count(missing, "run")+" must still be made.")
	}
	if leftOut := d.readingNames(true); leftOut != nil {
		said = append(said, "Readings that were left out: "+strings.Join(leftOut, ", ")+".")
	}
	return strings.TrimSpace(strings.Join(append(said, analysis.ScaleNote(d.Study)), " "))
}
