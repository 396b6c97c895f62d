package reports

import (
	"context"
	"encoding/base64"
	"fmt"
	"image/png"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

const markupLabel = `</script><img src=x onerror="document.title='changed'">`

// tracedStudy has runs that begin at 130 after 0.013 s, and reach their result after 1.7 s times their seed. The fourth crashes.
func tracedStudy(t *testing.T, sense instances.Sense) *study.Study {
	st := fromCSV(t, "instance,algorithm,objective\np,A,103\np,A,99.5\np,A,117\np,A,1\n", sense)
	st.FromCSV, st.Sections[0].Algorithms[0].Label, st.Sections[0].Figures = false, markupLabel, []study.Figure{}
	for at, run := range st.Sections[0].Cells[0].Runs {
		run.Seed, run.TimeToBest, run.CPUSeconds = int64(at+1), 1.7*float64(at+1), 7.3
		detail := study.Detail{Trace: solvers.Trace{{0.013, 1, 100 + sense.Cost(30)}, {run.TimeToBest, 2, *run.Objective}}}
		if at == 3 {
			run.Status, run.Message, run.Objective, detail = study.Crashed, "exit status 3", nil, study.Detail{Log: "<b>last words</b>"}
		}
		run.Detail = func() (study.Detail, error) { return detail, nil }
	}
	return st
}

func TestACellsRunsSortAndOneTraceIsPickedOut(t *testing.T) {
	const seeds, places = `texts("dialog tbody td:first-child")`, `texts("dialog tbody td:nth-child(4)")`
	const strokes = `$$("dialog .plot > svg > path").map((path) => path.getAttribute("stroke-width")).join()`
	ctx := atBothWidths(t, save(t, tracedStudy(t, instances.Minimize)), func(t *testing.T, ctx context.Context) {
		click(t, ctx, "[data-cell]")
		expectShown(t, ctx, "dialog", markupLabel+" on p", "crashed", "exit status 3", "tabulab show ")
		expectTrue(t, ctx, `rect("dialog").left >= 0 && rect("dialog").right <= innerWidth`)
		expectValue(t, ctx, places, "|best|worst|")
		for _, want := range []string{"2|1|3|4", "3|1|2|4", "1|2|3|4"} {
			click(t, ctx, `dialog [data-column="2"] button`)
			expectValue(t, ctx, seeds, want)
		}
		for _, want := range []string{"1,1,3 seed 2", "2,2,2 seed 1|seed 2|seed 3"} {
			click(t, ctx, "dialog tbody tr:nth-child(2) td")
			expectValue(t, ctx, strokes+` + " " + texts("dialog .key")`, want)
		}
		click(t, ctx, "dialog summary")
		expectShown(t, ctx, "dialog details", "seed 4", "<b>last words</b>")
		click(t, ctx, "dialog form button")
		expectValue(t, ctx, `$$("dialog, img[src=x]").length`, "0")
	})
	visit(t, ctx, save(t, tracedStudy(t, instances.Maximize)), "")
	click(t, ctx, "[data-cell]")
	expectValue(t, ctx, places, "|worst|best|")
}

func TestTheSliderTakesATypedTargetAndSavesItsPlot(t *testing.T) {
	const field, key = "[data-part] [type=number]", `texts("[data-part] .key")`
	ctx := atBothWidths(t, save(t, tracedStudy(t, instances.Minimize)), func(t *testing.T, ctx context.Context) {
		for _, c := range [][2]string{{"99.4", "0"}, {"99.5", "1"}, {"500", "3"}, {kb.Backspace, "3"}, {"103", "2"}} {
			typeOver(t, ctx, field, c[0])
			expectValue(t, ctx, key, markupLabel+": "+c[1]+" of 4 hit; 1 failed")
		}
		expectValue(t, ctx, `$("[type=range]").value`, "103")
		valueOf(t, ctx, `$("[type=range]").focus()`)
		do(t, ctx, chromedp.KeyEvent(kb.Home))
		expectValue(t, ctx, `$("`+field+`").value`, "99.5")

		times := map[string]string{"390": "0.1|1", "1280": "0.02|0.05|0.1|0.2|0.5|1|2|5"}[valueOf(t, ctx, "innerWidth")]
		expectValue(t, ctx, `texts("[data-part] text")`, times+"|0|0.2|0.4|0.6|0.8|1|Time to target (s)|Probability of reaching 99.5")
		expectTrue(t, ctx, `$$("[data-part] text").every((e) => parseFloat(getComputedStyle(e).fontSize) * e.getScreenCTM().a >= 12)`)
	})
	// The download is caught, so that nothing lands in the user's folder.
	saved := func(format string, nth int) string {
		got := valueOf(t, ctx, fmt.Sprintf(`new Promise((done) => {
			HTMLAnchorElement.prototype.click = function () { done(this.download + " " + this.href) };
			$$("[data-part] button")[%d].click() })`, nth))
		about, content, _ := strings.Cut(got, ",")
		if !strings.HasPrefix(about, "ttt-p."+format+" data:image/"+format) {
			t.Errorf("it saves %s", about)
		}
		return content
	}
	if svg, _ := url.PathUnescape(saved("svg", 0)); !strings.Contains(svg, "1 of 4 hit") || strings.Contains(svg, "<img") {
		t.Errorf("the legend is missing or not escaped: %s", svg)
	}
	if size, err := png.DecodeConfig(base64.NewDecoder(base64.StdEncoding, strings.NewReader(saved("png", 1)))); size.Width < 2000 {
		t.Errorf("the PNG is %d wide: %v", size.Width, err)
	}
}

func TestTheSliderEndsACurveAtTheFirstRunThatStopped(t *testing.T) {
	const curve = `texts("[data-part] .key") + ", points: " + $("[data-part] path").getAttribute("d").match(/[MH]/g).length`
	atBothWidths(t, save(t, stoppedEarly(t)), func(t *testing.T, ctx context.Context) {
		expectValue(t, ctx, `$("[type=number]").value`, "110")
		for target, want := range map[string]string{
			"109": "A: 3 of 3 hit, points: 3", "105": "A: 2 of 3 hit; 1 unknown, since they stopped at an easier target, points: 1",
		} {
			typeOver(t, ctx, "[type=number]", target)
			expectValue(t, ctx, curve, want)
		}
	})
}
