package tables

import (
	"cmp"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/table"
)

// overallNumbers are those of a summary's sentences.
func (o testResults) overallNumbers(name string) []table.Citable {
	numbers := []table.Citable{{Key: name + "/instances", Cell: table.Number(float64(len(o.Instances)), 0)}}
	if f := o.friedman; f != nil {
		_, p := f.ImanDavenport()
		numbers = append(numbers,
			table.Citable{Key: name + "/friedman/statistic", Cell: table.Number(f.Statistic, 2)},
			table.Citable{Key: name + "/friedman/p", Cell: table.PValue(f.P)},
			table.Citable{Key: name + "/friedman/iman_davenport_p", Cell: table.PValue(p)},
			table.Citable{Key: name + "/friedman/critical_difference", Cell: table.Number(f.NemenyiDifferenceAt(o.Level), 2)})
	}
	return numbers
}

// pairNumbers files the tests under their summary's name. What does not depend on a pair's order is there in both.
func pairNumbers(tests table.Table, name string) (numbers []table.Citable) {
	turned := map[string]string{"p": "p", "p_holm": "p_holm", "wins": "losses", "losses": "wins"}
	for _, row := range tests.Rows() {
		a, b := cmp.Or(row[0].Exact, row[0].Text), cmp.Or(row[1].Exact, row[1].Text)
		for at, cell := range row[2:] {
			key := strings.TrimSuffix(tests.Columns[at+2].Key, "_value")
			numbers = append(numbers, table.Citable{Key: strings.Join([]string{name, a, b, key}, "/"), Cell: cell})
			if turned[key] != "" {
				numbers = append(numbers, table.Citable{Key: strings.Join([]string{name, b, a, turned[key]}, "/"), Cell: cell})
			}
		}
	}
	return numbers
}
