package reports

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

var wideLabels = []string{"Annealing", "Genetic", "GRASP", "Winner"}

func wideBest(instance, algorithm int) int { return 900_000 + 1000*instance - 100*algorithm }

// wideStudy has 18 instances in two sets and 4 algorithms, in a table of 20 columns that open runs.
func wideStudy(t *testing.T) *study.Study {
	csv := "instance,algorithm,objective\n"
	for run := range 18 * 4 * 3 {
		i, a, seed := run/12, run/3%4, run%3
		csv += fmt.Sprintf("RanReal240_%02d,%s,%d.25\n", i+1, wideLabels[a], wideBest(i, a)+[]int{10, 0, 50}[seed])
	}
	st := fromCSV(t, csv, instances.Minimize)
	section := st.Sections[0]
	for i := range section.Instances {
		section.Instances[i].Set = []string{"small", "large"}[i/9]
	}
	section.Figures = []study.Figure{}
	section.Tables = []study.Table{
		{Name: "wide", PerInstance: true, GroupBy: "set", More: study.Keys{"columns": []byte(`["best", "mean", "worst", "std", "hits"]`)}},
	}
	return st
}

func TestAWideTableKeepsItsLabelsAndSaysWhatIsOutOfView(t *testing.T) {
	dir := save(t, wideStudy(t))
	ctx := atBothWidths(t, dir, func(t *testing.T, ctx context.Context) {
		expectTrue(t, ctx, `rect("#table-wide .scroll").width > 0.9 * innerWidth`)
		expectTrue(t, ctx, `/^More columns to the right: .*(Winner|and 1 more) →$/.test(texts("#table-wide .more"))`)
		click(t, ctx, "#table-wide .more")
		expectTrue(t, ctx, `$("#table-wide .scroll").scrollLeft > 0`)

		valueOf(t, ctx, `$("#table-wide .scroll").style.maxHeight = "300px"`)
		expectValue(t, ctx, `$$("#table-wide .more-below").length`, "1")
		valueOf(t, ctx, `($("#table-wide .scroll").scrollTo(1e4, 1e4), $("#table-wide .scroll").scrollIntoView())`)
		expectValue(t, ctx, `texts("#table-wide .more")`, "")
		expectValue(t, ctx, `$$("#table-wide .more-below").length`, "0")
		expectTrue(t, ctx, `onTop($$("#table-wide tbody td:first-child").find((cell) => cell.textContent === "RanReal240_18"))`)
		expectTrue(t, ctx, `onTop($$("#table-wide th[data-column]").at(-1)) && onTop($$("#table-wide th span").at(-1))`)
	})
	do(t, ctx, chromedp.EmulateViewport(2400, 800))
	expectTrue(t, ctx, `rect("#table-wide .scroll").width >= rect("#table-wide table").width && !texts("#table-wide .more")`)
}

func TestPrintKeepsEveryColumn(t *testing.T) {
	dir := save(t, wideStudy(t))
	ctx := browse(t)
	visit(t, ctx, dir, "")
	printed := func(paper chromedp.PaperSize) string {
		pdf, err := chromedp.Run(ctx, chromedp.PrintToPDF(chromedp.PDFPaper(paper)))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, "page.pdf"), pdf, 0o666))
		return strings.Join(strings.Fields(tool(t, dir, "pdftotext", "-layout", "page.pdf", "-")), " ")
	}
	for _, paper := range []chromedp.PaperSize{chromedp.PaperA4, chromedp.PaperLetter} {
		text := printed(paper)
		for cell := range 18 * 4 {
			best := wideBest(cell/4, cell%4)
			if want := fmt.Sprintf("%d.25 %d.25 %d.25", best, best+20, best+50); !strings.Contains(text, want) {
				t.Fatalf("the print lacks %q:\n%s", want, text)
			}
		}
		if strings.Contains(text, "Copy LaTeX") || strings.Contains(text, "More columns") {
			t.Errorf("the print has controls:\n%s", text)
		}
	}
	expectValue(t, ctx, `$$(".printed, .is-split, details[open]").length`, "0")
	typeOver(t, ctx, "#table-wide input", "_07")
	if text := printed(chromedp.PaperA4); !strings.Contains(text, "1 of 18 rows are shown. The totals still cover all rows.") {
		t.Errorf("the print is silent on the filter:\n%s", text)
	}
}

func TestFilteringAndSortingKeepTheTotals(t *testing.T) {
	const names, totals = `texts("#table-wide tbody tr:not(.subtotal) td:first-child")`, `texts("#table-wide :is(.subtotal, tfoot tr)")`
	const covered = " The totals still cover all rows."
	atBothWidths(t, save(t, wideStudy(t)), func(t *testing.T, ctx context.Context) {
		allNames, allTotals := valueOf(t, ctx, names), valueOf(t, ctx, totals)
		expectTrue(t, ctx, `$$("#table-wide .subtotal").length >= 2 && $$("#table-wide tfoot tr").length > 0`)
		for _, c := range [][3]string{
			{"_07 ", "RanReal240_07", "1 of 18 rows are shown." + covered},
			{" ran _18", "RanReal240_18", "1 of 18 rows are shown." + covered},
			{"zz ", "", "No row matches “zz”." + covered},
			{kb.Backspace, allNames, ""},
		} {
			typeOver(t, ctx, "#table-wide input", c[0])
			expectValue(t, ctx, names, c[1])
			expectValue(t, ctx, `texts("#table-wide [role=status]")`, c[2])
			expectValue(t, ctx, totals, allTotals)
		}
		for _, want := range []string{"ascending RanReal240_01", "descending RanReal240_18", "null RanReal240_01"} {
			click(t, ctx, `#table-wide [data-column="1"] button`)
			expectValue(t, ctx, `$('#table-wide [data-column="1"]').ariaSort + " " + `+names+`.split("|")[0]`, want)
			expectValue(t, ctx, totals, allTotals)
		}
		expectTrue(t, ctx, `$("#table-wide tbody").rows[9].matches(".subtotal")`)
	})
}

func TestATableIsOneTabStopWithArrowKeys(t *testing.T) {
	const place = `((cell) => cell ? cell.parentElement.cells[0].textContent + " " + cell.cellIndex + " " + onTop(document.activeElement)
		: "outside")(document.activeElement.closest("td, th"))`
	atBothWidths(t, save(t, wideStudy(t)), func(t *testing.T, ctx context.Context) {
		expectValue(t, ctx, `$$("#table-wide [data-cell]").length`, "360")
		valueOf(t, ctx, `$("#table-wide input").focus()`)
		for _, c := range [][2]string{
			{kb.Tab, "RanReal240_01 1"}, {kb.ArrowRight + kb.ArrowDown, "RanReal240_02 2"}, {kb.End, "RanReal240_02 20"},
			{kb.ArrowLeft, "RanReal240_02 19"}, {strings.Repeat(kb.ArrowDown, 8), "RanReal240_10 19"}, // over a subtotal
			{kb.Home + kb.ArrowUp, "RanReal240_09 1"}, {" " + kb.Escape, "RanReal240_09 1"},
			{strings.Repeat(kb.ArrowUp, 9), "Instance 1"}, {kb.Enter + kb.Enter + kb.ArrowDown, "RanReal240_18 1"},
		} {
			do(t, ctx, chromedp.KeyEvent(c[0]))
			expectValue(t, ctx, place, c[1]+" true")
		}
		do(t, ctx, chromedp.KeyEvent(" ")) // chromedp types Enter's character even if the page has taken the key
		expectValue(t, ctx, `texts("dialog h2")`, "Annealing on RanReal240_18")
		do(t, ctx, chromedp.KeyEvent(kb.Escape+kb.Tab))
		expectValue(t, ctx, place, "outside")

		typeOver(t, ctx, "#table-wide input", "_03"+kb.Tab) // the row of the stop is gone
		expectValue(t, ctx, place, "RanReal240_03 1 true")
	})
}
