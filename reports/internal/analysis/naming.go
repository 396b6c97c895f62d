package analysis

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/reports/study"
)

// Styled returns the source with a table's or figure's own style added to the spec's.
func (s *Source) Styled(own study.Presentation) *Source {
	styled, section := *s, *s.Section
	section.Presentation, styled.Section = section.Presentation.With(own), &section
	return &styled
}

// Style is how the comparison is shown.
func (c *Comparison) Style() study.Presentation { return c.source.Presentation }

// Name returns what a reader sees for an algorithm. Data keeps its label.
func (c *Comparison) Name(a int) string { return c.NameOf(c.Algorithms[a].Label) }

// Names returns that of each algorithm.
func (c *Comparison) Names() (names []string) {
	for a := range c.Algorithms {
		names = append(names, c.Name(a))
	}
	return names
}

var settingInLabel = regexp.MustCompile(`[\w.-]+=[^,()]+`)

// NameOf is Name for a label, parameter or fact. In a label such as ts(alpha=0.2), it styles each parameter.
func (c *Comparison) NameOf(word string) string {
	style := c.Style()
	if name, given := style.Names[word]; given || len(style.Names)+len(style.Decimals) == 0 {
		return cmp.Or(name, word)
	}
	return settingInLabel.ReplaceAllStringFunc(word, func(setting string) string {
		parameter, value, _ := strings.Cut(setting, "=")
		return cmp.Or(style.Names[parameter], parameter) + "=" + c.ValueOf(parameter, value)
	})
}

// ValueOf returns a parameter's value with the decimals that the style gives it.
func (c *Comparison) ValueOf(parameter, written string) string {
	decimals, given := c.Style().Decimals[parameter]
	if v, err := strconv.ParseFloat(written, 64); given && err == nil {
		return strconv.FormatFloat(v, 'f', decimals, 64)
	}
	return written
}

// Heading returns what stands over a metric's column.
func (c *Comparison) Heading(metric *Metric) string {
	return cmp.Or(c.Style().Names[metric.Name], metric.Heading)
}

// AxisTitle is Heading, spelled out.
func (c *Comparison) AxisTitle(metric *Metric) string {
	return cmp.Or(c.Style().Names[metric.Name], metric.AxisTitle())
}

// Decimals returns those that the style gives a metric, or else a label. Counts only get what is given to them by name.
func (c *Comparison) Decimals(metric *Metric, label string) (decimals int, given bool) {
	style := c.Style()
	if decimals, given = style.Decimals[metric.Name]; given || metric.Format == Whole {
		return decimals, given
	}
	if decimals, given = style.Decimals[label]; given || style.AllDecimals == nil {
		return decimals, given
	}
	return *style.AllDecimals, true
}
