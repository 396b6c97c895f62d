package table

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// Expected values are worked out by hand.

func expectCounts(t *testing.T, source string, counts map[string]int) {
	t.Helper()
	for part, want := range counts {
		if got := strings.Count(source, part); got != want {
			t.Errorf("%s stands %d times, want %d, in\n%s", part, got, want, source)
		}
	}
}

func TestRoundingKeepsAPOnItsSideOfTheLevel(t *testing.T) {
	for want, got := range map[string]Cell{
		"0.04996": PValueAt(0.04996, 0.05), "0.031": PValueAt(0.03125, 0.05), "0.05": PValueAt(0.0501, 0.05),
		"< 0.0001": PValueAt(1e-9, 0.05), "< 0.01": FixedPValue(0.004, 2), "0.01": FixedPValue(0.012, 2),
	} {
		if got.Text != want {
			t.Errorf("got %s, want %s", got.Text, want)
		}
	}
}

func TestADollarIsTextUnlessTheStyleHasMathematics(t *testing.T) {
	s := sample()
	s.Title, s.Notes[0], s.Columns[0].Header, s.Columns[0].Cells[0].Text = `$\mu$`, `$\mu$`, `$\mu$`, `$\mu$`
	s.Columns[1].Group, s.Columns[2].Group = `$\mu$`, `$\mu$`
	data := written(t, s.CSV)
	expectCounts(t, written(t, s.LaTeX), map[string]int{`$\mu$`: 0})
	expectCounts(t, written(t, s.Terminal), map[string]int{`$\mu$`: 6})
	s.Style.Math = new(true)
	expectCounts(t, written(t, s.LaTeX), map[string]int{`$\mu$`: 5})
	expectCounts(t, written(t, s.Terminal), map[string]int{"μ": 6, "$": 0})
	expectCounts(t, written(t, s.CSV), map[string]int{data: 1})
}

func TestNotesMoveToAMacroAndAdviceStaysOutOfLaTeX(t *testing.T) {
	s := sample()
	s.Advice = []string{"Try again."}
	expectCounts(t, written(t, s.LaTeX), map[string]int{"off.": 1, "Try": 0})
	s.Style.Notes = new(false)
	expectCounts(t, written(t, s.LaTeX), map[string]int{"off.": 0})
	expectCounts(t, written(t, s.Terminal), map[string]int{"off.": 1, "Try": 1})
	if got := s.Macros(); len(got) != 1 || got[0] != (Macro{"té/notes", `5\% off.`}) {
		t.Errorf("the macros are %q", got)
	}
}

func TestLabels(t *testing.T) {
	s := sample()
	s.Experiment = "first"
	expectCounts(t, written(t, s.LaTeX), map[string]int{`\label{tab:first:t-}`: 1, `\label{tab:t-}`: 1})
	s.Label = "tab:own"
	expectCounts(t, written(t, s.LaTeX), map[string]int{`\label{tab:own}`: 1, `\label`: 1})
}

func TestThePageDecidesHowATableIsSplitOrTurned(t *testing.T) {
	for _, c := range []struct {
		rows, numbers  int
		style          study.Presentation
		floats, turned int
	}{
		{1, 16, study.Presentation{}, 1, 0},
		{1, 16, study.Presentation{Turn: new(true)}, 1, 0},
		{60, 2, study.Presentation{Turn: new(true)}, 2, 0},
		{1, 24, study.Presentation{Turn: new(true)}, 1, 1},
		{1, 16, study.Presentation{Page: study.Page{Width: 80}}, 2, 0},
		{1, 24, study.Presentation{Page: study.Page{Width: 180}}, 1, 0},
		{40, 2, study.Presentation{Page: study.Page{Height: 100}}, 2, 0},
	} {
		table := grid(c.rows, c.numbers, "")
		table.Style = c.style
		expectCounts(t, written(t, table.LaTeX), map[string]int{`\begin{table`: c.floats, `\rotatebox`: c.turned, "graphicx": c.turned})
	}
}

func TestNumbersAreCitedAsTheyArePrinted(t *testing.T) {
	s := sample()
	s.Cite("t", Body)
	s.Numbers = append(s.Numbers, Citable{"50% #1", PValue(1e-9)}, Citable{"range", Interval(-1, 2, 0)},
		Citable{"a b", Number(1, 0)}, Citable{"ab", Number(2, 0)}, Citable{"c d", Number(3, 0)}, Citable{"cd", Number(3, 0)})
	expectCounts(t, written(t, func(w io.Writer) error { return WriteMacros(w, "e", s.Macros()) }), map[string]int{
		`{e/t/a_1/best}{1.25{*}}`: 1, `{e/t/a_1/mean time}{1.3}`: 1, `{e/t/2.5/best}{\ensuremath{-}3.5}`: 1, "Sum": 0, "/Id": 0,
		`{e/50\% \#1}{\ensuremath{<}\,0.0001}`: 1, `{e/range}{{[}\ensuremath{-}1, 2{]}}`: 1,
		"{e/a b}": 0, "{e/ab}": 0, "is left out": 2, "{e/cd}{3}": 1,
	})
}

func TestAFormulaMayHoldUnicode(t *testing.T) {
	if got, want := latex(words.MarkMath("$α≤é$")), `$\alpha \leq {\mbox{\'{e}}}$`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEachPartOfASplitTableNamesItsRows(t *testing.T) {
	pairs := grid(2, 12, "")
	long := Cell{Text: strings.Repeat("long ", 11)}
	pairs.Columns[0].Cells = []Cell{long, long}
	pairs.Columns = slices.Insert(pairs.Columns, 1, Column{Header: "B", Cells: []Cell{long, {Text: "other"}}})
	s := pairs.fit(pageSize{345, 548})
	if last := s.floats[len(s.floats)-1]; len(s.floats) < 2 || last.blocks[1].columns[0].Header != "B" {
		t.Errorf("the last of %d parts lacks the column B", len(s.floats))
	}
}
