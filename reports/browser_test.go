package reports

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// The tests share one Chromium, which can reach nothing but files.
var (
	closeBrowser = func() {}
	browser      = sync.OnceValues(func() (context.Context, error) {
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"), chromedp.WSURLReadTimeout(2*time.Minute),
			chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("disable-quic", true),
			chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-smooth-scrolling", true))
		ctx, closeAllocator := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, closeTab := chromedp.NewContext(ctx)
		closeBrowser = func() { closeTab(); closeAllocator() }
		return ctx, chromedp.Do(ctx)
	})
)

func TestMain(m *testing.M) {
	m.Run()
	closeBrowser()
}

// browse opens a tab. Any message on its console fails the test.
func browse(t testing.TB) context.Context {
	if _, err := exec.LookPath("chromium"); err != nil || testing.Short() {
		t.Skip("needs chromium, and some seconds")
	}
	ctx, err := browser()
	if err != nil {
		t.Fatal(err)
	}
	ctx, closeTab := chromedp.NewContext(ctx)
	messages, closed := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(closed)
		for message, err := range messages {
			if err != nil {
				return
			}
			t.Errorf("the console says: %s", message)
		}
	}()
	t.Cleanup(func() { closeTab(); <-closed })
	return ctx
}

var visits int

// visit loads the page of a folder, under a new address so that nothing of the last visit is restored.
func visit(t testing.TB, ctx context.Context, dir, fragment string) {
	t.Helper()
	visits++
	do(t, ctx, chromedp.Navigate(fmt.Sprintf("file://%s?%d%s", filepath.ToSlash(filepath.Join(dir, pageFile)), visits, fragment)))
}

// atBothWidths runs a check on a fresh page, as a phone shows it and as a laptop does.
func atBothWidths(t *testing.T, dir string, check func(t *testing.T, ctx context.Context)) context.Context {
	ctx := browse(t)
	for _, width := range []int64{390, 1280} {
		t.Run(fmt.Sprint(width), func(t *testing.T) {
			do(t, ctx, chromedp.EmulateViewport(width, 800))
			visit(t, ctx, dir, "")
			check(t, ctx)
			expectTrue(t, ctx, `document.documentElement.scrollWidth <= document.documentElement.clientWidth`)
		})
	}
	return ctx
}

func do(t testing.TB, ctx context.Context, steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(ctx, steps...); err != nil {
		t.Fatal(err)
	}
}

// pageTools are known to every expression. The two frames let the page answer what came before.
const pageTools = `const $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)];
	const texts = (s) => $$(s).filter((e) => e.checkVisibility()).map((e) => e.textContent).join("|");
	const rect = (s) => $(s).getBoundingClientRect();
	const onTop = (e, r = e.getBoundingClientRect()) => e.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2));
	await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));`

// valueOf returns the value of an expression in the page, as text.
func valueOf(t testing.TB, ctx context.Context, expression string) string {
	t.Helper()
	program := "(async () => {" + pageTools + "return String(await (" + expression + "))})()"
	got, err := chromedp.Run(ctx, chromedp.Evaluate[string](program, chromedp.EvalAwaitPromise))
	if err != nil {
		t.Fatalf("%s\n%v", expression, err)
	}
	return got
}

func expectValue(t testing.TB, ctx context.Context, expression, want string) {
	t.Helper()
	if got := valueOf(t, ctx, expression); got != want {
		t.Errorf("%s\ngives %q,\n want %q", expression, got, want)
	}
}

func expectTrue(t testing.TB, ctx context.Context, expression string) {
	t.Helper()
	expectValue(t, ctx, expression, "true")
}

// expectShown looks for phrases in what an element shows.
func expectShown(t *testing.T, ctx context.Context, selector string, phrases ...string) {
	t.Helper()
	got := valueOf(t, ctx, fmt.Sprintf("$(%q).innerText", selector))
	for _, phrase := range phrases {
		if !strings.Contains(got, phrase) {
			t.Errorf("%s lacks %q:\n%s", selector, phrase, got)
		}
	}
}

// click uses the mouse, so that it misses what is covered.
func click(t *testing.T, ctx context.Context, selector string) {
	t.Helper()
	var x, y float64
	_, err := fmt.Sscan(valueOf(t, ctx, fmt.Sprintf(`($(%q).scrollIntoView({block: "center", inline: "nearest"}),
		((r) => r.x + r.width / 2 + " " + (r.y + r.height / 2))(rect(%[1]q)))`, selector)), &x, &y)
	must(t, err)
	do(t, ctx, chromedp.MouseClickXY(x, y))
}

// typeOver replaces the text of a field with key presses.
func typeOver(t *testing.T, ctx context.Context, selector, keys string) {
	t.Helper()
	valueOf(t, ctx, fmt.Sprintf("($(%q).focus(), $(%[1]q).select())", selector))
	do(t, ctx, chromedp.KeyEvent(keys))
}
