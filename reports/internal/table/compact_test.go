package table

import (
	"strings"
	"testing"
)

// Expected values are worked out by hand.

func TestWrapping(t *testing.T) {
	for _, c := range []struct {
		text string
		most int
		want string // at 10 columns
	}{
		{"", 2, ""},
		{"a", 0, ""},
		{" ten filled ", 1, "ten filled"},
		{"ten filled up", 2, "ten filled|up"},
		{"ten filled up", 1, "ten fille…"},
		{"one two three four five", 2, "one two|three fou…"},
		{"one\ntwo", 2, "one two"},
		{"abcdefghijklm", 3, "abcdefghij|klm"},
		{"a禁忌搜索算法", 2, "a禁忌搜索|算法"},
	} {
		if got := strings.Join(Wrap(c.text, 10, c.most), "|"); got != c.want {
			t.Errorf("%q in %d lines is %q, want %q", c.text, c.most, got, c.want)
		}
	}
}

func TestACompactTableSaysWhatItLeavesOut(t *testing.T) {
	numbers := func(header string, texts ...string) Column {
		column := Words(header, texts)
		column.Numeric = true
		return column
	}
	summary := Table{BestFirst: []int{2, 0, 1}, Columns: []Column{
		Words("Algorithm", []string{"A", "禁忌", "C"}), numbers("Mean objective", "20", "300", "1"),
		numbers("Twenty-eight-letters-in-this", "1", "2", "3"), numbers("Twenty-eight-letters-in-that", "4", "5", "6"),
	}}
	summary.Columns[1].Cells[0].Mark = "†"
	const head = " Mean|Algorithm objective Twenty-eight-letters-in-this"
	for _, c := range []struct {
		width, height int
		want          string // with runs of spaces as one
	}{
		{80, 5, head + " Twenty-eight-letters-in-that|C 1 3 6|A 20† 1 4|禁忌 300 2 5"},
		{80, 4, head + " Twenty-eight-letters-in-that|C 1 3 6|The report has 2 more algorithms."},
		{79, 6, head + "|C 1 3|A 20† 1|禁忌 300 2|The report has 1 more column."},
		{79, 5, head + "|C 1 3|A 20† 1|The report has 1 more algorithm and 1 more column."},
	} {
		got := strings.Join(summary.Compact(c.width, c.height), "|")
		if strings.Join(strings.Fields(got), " ") != c.want[1:] {
			t.Errorf("%d × %d: got %s", c.width, c.height, got)
		}
	}
	summary.Columns = summary.Columns[:2]
	summary.Columns[0].Cells[1].Text = "禁忌 search, tenure=15"
	want := "                   Mean|Algorithm     objective|C                     1|A                   20†|禁忌…nure=15        300"
	if got := strings.Join(summary.Compact(24, 9), "|"); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
