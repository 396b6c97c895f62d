package tables

import (
	"cmp"
	"strconv"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
)

// Dress gives a finished table the style of its comparison, and the advice on its runs. Its CSV stays as it is.
func Dress(t *table.Table, c *analysis.Comparison) {
	style := c.Style()
	t.Style, t.Advice = style, append(t.Advice, runAdvice(c)...)
	_, t.Selection = c.Selected()
	for at := range t.Columns {
		column := &t.Columns[at]
		column.Key = cmp.Or(column.Key, column.Header)
		if column.Group = c.NameOf(column.Group); column.Metric != "" && len(c.Instances) > 0 {
			metric := cmp.Or(analysis.SeedStatistics[column.Metric], analysis.Named(column.Metric))
			column.Meaning, column.Better = c.Heading(metric)+": "+meaningOf(metric), c.Sense(metric)
		}
		if name, given := style.Names[column.Key]; given && !isOfAPair(column.Key) {
			column.Header = name
		}
		decimals, given := style.Decimals[column.Key]
		for row := range column.Cells {
			cell := &column.Cells[row]
			switch v, err := strconv.ParseFloat(cmp.Or(cell.Exact, cell.Text), 64); {
			case !column.Numeric && given:
				cell.Text, cell.Exact = c.ValueOf(column.Key, cell.Text), cmp.Or(cell.Exact, cell.Text)
			case !column.Numeric && cell.Exact == "" && c.NameOf(cell.Text) != cell.Text:
				cell.Text, cell.Exact = c.NameOf(cell.Text), cell.Text
			case !given || err != nil || column.Metric != "" || t.Kind(row) != table.Body:
			case column.Key == "p_value" || column.Key == "p_holm":
				cell.Text = table.FixedPValue(v, decimals).Text
			default:
				cell.Text = table.Number(v, decimals).Text
			}
		}
	}
}

// isOfAPair tells the columns A and B from algorithms with such labels.
func isOfAPair(key string) bool { return key == "a" || key == "b" }

func namesOf(c *analysis.Comparison, words []string) (names []string) {
	for _, word := range words {
		names = append(names, c.NameOf(word))
	}
	return names
}

// meaningOf spells out what a deviation is, which the reference says once for all.
func meaningOf(metric *analysis.Metric) string {
	if metric.Reference != nil {
		return metric.Help + ", in percent of that value"
	}
	return cmp.Or(metric.Help, "As the solver reports it")
}
