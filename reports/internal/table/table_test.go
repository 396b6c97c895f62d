package table

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
)

// Expected values are worked out by hand. A digit and the letter a are half an em wide.

func TestCells(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for at, c := range []struct {
		got  Cell
		want string
	}{
		{Number(-0.001, 2), "0.00"}, {Number(-1.256, 2), "-1.26"}, {Number(nan, 2), Missing}, {Number(inf, 2), Missing},
		{Number(1e12, 0), "1000000000000"}, {Number(1e12, 1), "1.0000e+12"}, {Number(-1e15, 0), "-1.0000e+15"},
		{Number(2e-6, 8), "2.0000e-06"}, {Number(2e-6, 7), "0.0000020"}, {Number(2e-5, 8), "0.00002000"}, {Number(0, 8), "0.00000000"},
		{Signed(-0.004, 2), "-0.004"}, {Signed(0.014, 2), "0.01"}, {Signed(0, 2), "0.00"}, {Signed(-inf, 2), "-∞"},
		{Precise(0.9876, 2), "0.988"}, {Precise(1.2345, 1), "1.23"}, {Precise(12.345, 1), "12.3"}, {Precise(123.45, 2), "123.45"},
		{Interval(-1, inf, 1), "[-1.0, ∞]"}, {Interval(1, nan, 1), Missing}, {PValue(nan), Missing},
	} {
		if c.got.Text != c.want {
			t.Errorf("case %d is %s, want %s", at, c.got.Text, c.want)
		}
	}
	for largest, want := range map[float64]int{0: 2, -0.05: 5, 1: 3, 12345: 2, 1e-20: 8} {
		if got := Decimals([]float64{largest / 100, largest, inf, nan}, 4); got != want {
			t.Errorf("four digits of %v take %d decimals, want %d", largest, got, want)
		}
	}
}

func TestTheBestNeedsASenseAndARival(t *testing.T) {
	values := []float64{math.NaN(), 2, 1, 1 + 1e-12, 3}
	got := fmt.Sprint(Best(values, instances.Minimize), Best(values[1:], instances.Maximize),
		Best(values[1:3], ""), Best(values[4:], instances.Minimize))
	if want := "[false false true true false] [false false false true] [false false] [false]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func sample() Table {
	t := New("té", "Table 4: Costs", 1, "Name", "best", "avg", "Mean time", "Id")
	t.Append(Cell{Text: "a_1", Best: true}, Cell{Text: "1.25", Best: true, Mark: "*"}, Cell{Text: "7", Best: true}, Number(1.26, 1), Cell{})
	t.Append(Cell{Text: "2.5"}, Cell{Text: "-3.5"}, Cell{Text: Missing}, Cell{Text: "1e-9"}, Cell{Text: "x"})
	t.Append(Cell{Text: "Sum"}, Cell{Text: "4"}, Cell{Text: "8"}, Cell{Text: "2.0"}, Cell{})
	t.Columns[1].Group, t.Columns[2].Group, t.Columns[4].DataOnly = "SA", "SA", true
	t.Kinds, t.Notes = []RowKind{Body, Body, Foot}, []string{"5% off."}
	return t
}

func written(t *testing.T, write func(io.Writer) error) string {
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestOneTableInEachFormat(t *testing.T) {
	s := sample()
	s.Label = "tab:costs"
	for got, want := range map[string]string{
		written(t, s.CSV):       "name,best,avg,mean time,id\na_1,1.25,7,1.26,\n2.5,-3.5,,1e-9,x",
		written(t, s.TotalsCSV): "name,best,avg,mean time,id\nSum,4,8,2.0,",
		written(t, s.Terminal): `Table 4: Costs
┌──────┬───────┬─────┬──────┐
│ Name │    SA │  SA │ Mean │
│      │  best │ avg │ time │
├──────┼───────┼─────┼──────┤
│ a_1  │ 1.25* │   7 │  1.3 │
│ 2.5  │  -3.5 │   – │ 1e-9 │
│ Sum  │     4 │   8 │  2.0 │
└──────┴───────┴─────┴──────┘
5% off.`,
		written(t, s.Markdown): `**Table 4: Costs**

| Name     |    SA best | SA avg | Mean time |
|:---------|-----------:|-------:|----------:|
| **a\_1** | **1.25**\* |  **7** |       1.3 |
| 2.5      |       -3.5 |      – |      1e-9 |
| Sum      |          4 |      8 |       2.0 |

5% off.`,
		written(t, s.LaTeX): `% Needs \usepackage{booktabs}.
\begin{table}[htbp]
\centering\linespread{1}
\caption{Costs}
\label{tab:costs}\smallskip
\fontsize{9}{10.8}\selectfont\setlength{\tabcolsep}{4pt}` + plainWidth + `
\begin{tabular}{@{}lrrr@{}}
\toprule
 & \multicolumn{2}{c}{SA} &  \\
\cmidrule(l{2pt}r{2pt}){2-3}
Name & best & avg & \begin{tabular}[b]{@{}r@{}}Mean\\ time\end{tabular} \\
\midrule
\textbf{a\_1} & \textbf{1.25}\plainwidth{.25}\rlap{{*}}\hphantom{{*}} & \textbf{7} & 1.3 \\
2.5 & $-$3.5\hphantom{0{*}} & -- & 1e$-$9 \\
\midrule
Sum & 4\hphantom{.00{*}} & 8 & 2.0 \\
\bottomrule
\end{tabular}
\par\smallskip{\raggedright 5\% off.\par}
\end{table}`,
	} {
		if got != want+"\n" {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func as(count int) string { return strings.Repeat("a", count) }

func TestTextForLaTeX(t *testing.T) {
	for got, want := range map[string]string{
		latex("é\nα漢ǖąй"):        `\'{e} $\alpha${[}U+6F22{]}{[}U+01D6{]}{[}U+0105{]}{[}U+0439{]}`,
		breakable(as(33) + " b"): as(32) + `\allowbreak{}a b`,
		fmt.Sprintf("%.2f %.2f %.2f", ems("a.M"), ems("Aé"), ems("漢")): "1.70 1.58 4.20",
		fmt.Sprint(wrapped("a a aaaaa", 1.5), wrapped("aa", 0.1)):      "[a a aaa aa] [a a]",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTheWidthOfAColumn(t *testing.T) {
	for _, c := range []struct {
		column Column
		want   string // in ems, and the lines of its header
	}{
		{Column{Numeric: true, Cells: []Cell{{Text: "1.5", Mark: "*"}, {Text: "100.25"}, {Text: "1"}}}, "3.28 1"},
		{Column{Numeric: true, Cells: []Cell{{Text: "100.5", Best: true}}}, "2.52 1"}, // 1.16 × 1.5 + 0.78
		{Column{Cells: []Cell{{Text: "10.5", Best: true}, {Text: "a"}}}, "2.06 1"},    // 1.16 × 1.78
		{Words("", []string{as(40)}), "16.00 1"}, {Words(as(20), nil), "8.00 2"}, {Words("aa aa aa aa", nil), "2.50 2"},
		{Words(as(100), nil), "16.00 4"},
	} {
		set := newSetColumn(c.column)
		if got := fmt.Sprintf("%.2f %d", set.width, len(set.header)); got != c.want {
			t.Errorf("%+v has %s, want %s", c.column, got, c.want)
		}
	}
}

// grid has a column of names and some of numbers, each two ems wide.
func grid(rows, numbers int, group string) Table {
	column := Column{Group: group, Numeric: true, Cells: slices.Repeat([]Cell{{Text: "1000"}}, rows)}
	return Table{Columns: append([]Column{Words("", slices.Repeat([]string{as(4)}, rows))}, slices.Repeat([]Column{column}, numbers)...)}
}

func TestAWideTableShrinksAndThenSplits(t *testing.T) {
	// In points, m columns take 26.5m − 8 in the largest type, 23m − 6 in the next, and 19.96m − 4 in the smallest.
	named := grid(1, 17, "")
	named.Columns = slices.Insert(named.Columns, 1, Words("", []string{as(32)}), Words("", []string{as(32)}))
	for want, table := range map[string]Table{
		"table 9/4 [8]": grid(1, 7, ""), "table* 9/4 [9]": grid(1, 8, ""), "table* 9/4 [13]": grid(1, 12, ""),
		"table* 8/3 [14]": grid(1, 13, ""), "table* 7/2 [17]": grid(1, 16, ""), "table* 9/4 [10 9]": grid(1, 17, ""),
		"table* 7/2 [17 5]": grid(1, 20, "g"), "table 9/4 [3 3]": grid(60, 2, ""), "table* 8/3 [4 10 10]": named,
	} {
		s := table.fit(pageSize{345, 548})
		var counts []int
		for _, f := range s.floats {
			count := 0
			for _, b := range f.blocks {
				count += len(b.columns)
			}
			counts = append(counts, count)
		}
		if got := fmt.Sprintf("%s %g/%g %v", s.environment, s.size.points, s.size.padding, counts); got != want || !s.fits {
			t.Errorf("got %s, want %s; it fits: %t", got, want, s.fits)
		}
	}
}

func TestAGroupsHeadingWidensItsBlock(t *testing.T) {
	// It wraps at 8 ems, or at one less than the 14.99 + 0.02 of six columns in the smallest type.
	for numbers, want := range map[int]string{1: "16 82.0", 6: "28 159.0"} {
		b := grid(1, numbers, as(40)).blocks(make([]block, 1), 345)[0]
		if got := fmt.Sprintf("%d %.1f", len(b.heading[0]), b.width(typeSizes[0])); got != want {
			t.Errorf("over %d columns, the first line and the width are %s, want %s", numbers, got, want)
		}
	}
}

func TestTheRowsThatFitAPage(t *testing.T) {
	// Of 548 points, rules take 44, a line of the caption 14, and any other line 10.8.
	for most, change := range map[int]func(*Table){
		43: func(*Table) {},
		42: func(t *Table) { t.Columns[1].Group = "g" },
		41: func(t *Table) { t.Notes = []string{as(100)} }, // 3 lines
		40: func(t *Table) { t.Kinds = append([]RowKind{Subtotal, Subtotal, Subtotal}, make([]RowKind, 50)...) },
		39: func(t *Table) { t.Title = as(100) }, // 4 lines
		34: func(t *Table) { t.Columns[0].Cells[0].Text = as(10 * 32) },
		12: func(t *Table) { t.Title = as(5000) }, // a quarter of the page is always left
	} {
		for rows, want := range map[int][][2]int{most: {{0, most}}, most + 1: {{0, most/2 + 1}, {most/2 + 1, most + 1}}} {
			table := grid(rows, 1, "")
			change(&table)
			got := table.pages(table.blocks(nil, 345), strings.Join(table.Notes, ""), typeSizes[0], pageSize{columnWidth, 548})
			if isEven := most >= 41; len(got) != len(want) || isEven && !slices.Equal(got, want) {
				t.Errorf("%d rows, of which %d fit, are cut into %v", rows, most, got)
			}
		}
	}
}

func TestATableInSeveralFloats(t *testing.T) {
	long := grid(470, 1, "") // the smallest type has 56 rows a page
	long.Notes = []string{"note"}
	for source, counts := range map[string]map[string]int{
		written(t, long.LaTeX):            {`\begin{table}`: 9, `\midrule`: 9, "(continued)": 8, `\clearpage`: 1, "note": 1},
		written(t, grid(1, 17, "").LaTeX): {`\ifdim\textwidth<468pt`: 1, `\begin{table*}`: 3, `\raggedright`: 0},
	} {
		for part, want := range counts {
			if got := strings.Count(source, part); got != want {
				t.Errorf("%s stands %d times, want %d", part, got, want)
			}
		}
	}
}
