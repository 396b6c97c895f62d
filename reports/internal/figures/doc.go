// Package figures decides what each kind of figure shows. Each kind is one file.
//
// A new kind takes that file, and one line in Kinds. The spec's decoder, the schema and the reference follow from it:
//
//	var winsKind = kind{Name: "wins", Help: "The best count of each algorithm", Keys: wins{Least: 1}}
//
//	type wins struct {
//		Least float64 `json:"least" help:"Leave out algorithms with fewer"`
//	}
//
//	func (k wins) draw(b *builder) {
//		b.header = []string{"algorithm", "wins"}
//		panel := chart.Panel{Y: chart.Axis{Label: "Wins"}, X: chart.Axis{Categories: b.Labels()}}
//		for a, value := range b.Summaries(analysis.BestCount) {
//			if count := b.number(a, value); count >= k.Least {
//				s := b.series(a, chart.Points)
//				s.XY = [][2]float64{{float64(a), count}}
//				b.record(value.Standing, []string{s.Label}, count)
//				panel.Series = append(panel.Series, s)
//			}
//		}
//		b.add(panel)
//	}
//
// A method check may refuse its keys. Likewise, a kind of table implements check and add, and a kind of claim labels, check
// and judge; both are chosen by the key that bears their name. A metric is one value in analysis.Metrics.
package figures
