package reports

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/tabulab/tabulab/reports/study"
)

// browse opens a page in Chromium, which can reach nothing but files.
func browse(t testing.TB, path string) context.Context {
	program, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium, and some seconds")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("disable-quic",
			true), chromedp.Flag("disable-component-update", true))
	ctx, closeBrowser := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(closeBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	if _, err := chromedp.Run(ctx, chromedp.Navigate("file://"+filepath.ToSlash(path))); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// expectText evaluates statements in the page. The last must give a text.
func expectText(t *testing.T, ctx context.Context, statements, want string) {
	t.Helper()
	got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("{"+statements+"}"))
	if err != nil || !strings.Contains(got, want) {
		t.Errorf("%s\ngives %q and %v, want %q", statements, got, err, want)
	}
}

func TestThePageInABrowser(t *testing.T) {
	labels := []string{"B", "A", `</script><img src=x onerror="document.title='hacked'">`}
	st := madeUp(labels, 1, 101)
	section := st.Sections[0]
	section.Figures = section.Figures[:1]
	run := section.Cells[0].Runs[0]
	run.Status, run.Message = study.Crashed, "exit status 3"
	run.Detail = func() (study.Detail, error) { return study.Detail{Log: "<b>last words</b>"}, nil }
	ctx := browse(t, filepath.Join(save(t, st), "report.html"))

	const names = `[...table.tBodies[0].rows].filter(row => !row.hidden).map(row => row.cells[0].textContent).join()`
	expectText(t, ctx, `[...document.querySelectorAll("h2")].map(h => h.textContent).join()`, "Findings,Contents,")
	expectText(t, ctx, `const table = document.querySelector("#table-all table"); table.querySelector("th button").click();`+names,
		labels[2]+",A,B")
	expectText(t, ctx, `const table = document.querySelector("#table-instances table"), sort = table.querySelector("th button");`+
		` sort.click(); sort.click();`+names, "i7,i6,i5")
	expectText(t, ctx, `const table = document.querySelector("#table-results table"), filter = document.querySelector("#table-results input");
		filter.value = "i3"; filter.dispatchEvent(new Event("input")); "[" + `+names+` + "]"`, "[i3]")

	const cell = `document.querySelector("dialog")?.remove(); document.querySelector('[data-cell="0"]').click(); `
	for _, want := range []string{"B on i0", "crashed", "exit status 3", "<b>last words</b>", "tabulab show ", " i0 B 19", "seed 19"} {
		expectText(t, ctx, cell+`document.querySelector("dialog").textContent`, want)
	}

	hits := 0
	for _, run := range section.Cells[1].Runs {
		if *run.Objective <= 101.5 {
			hits++
		}
	}
	const slide = `const slider = document.querySelector("[type=range]"); slider.value = 101.5; slider.dispatchEvent(new Event("input")); `
	expectText(t, ctx, slide+`document.querySelector("[data-part]").textContent`, fmt.Sprintf("A: %d of 20 hit", hits))
	expectText(t, ctx, `document.title + document.querySelectorAll("img[src=x]").length`, "made-up0")
}
