package reports

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// suiteWithClaims has two parts with the same four claims, of which the last three are on some instances only.
func suiteWithClaims(t *testing.T) *study.Study {
	st := wideStudy(t)
	st.Sections = append(st.Sections, wideStudy(t).Sections[0])
	some := study.Selection{Instances: []string{"small"}}
	for at, section := range st.Sections {
		section.Name = []string{"one", "two"}[at]
		section.Claims = []study.Claim{
			ahead("Winner", "GRASP"), {Text: "Behind.", Order: [][]string{{"Genetic"}, {"Winner"}}, Selection: some},
			{Text: "Near.", Metric: study.Score, Value: &study.ValueClaim{Of: "Winner", AtMost: new(0.0)}, Selection: some},
			{Text: "As good.", Matches: &study.MatchClaim{Of: "Winner", Reference: "GRASP"}, Selection: some},
		}
	}
	st.Sections[0].Figures = []study.Figure{{Kind: study.Box}}
	return st
}

func TestEachTableAndFigureAppearsOnceWithItsFiles(t *testing.T) {
	st := suiteWithClaims(t)
	dir, d := save(t, st), New(st).document
	ctx := atBothWidths(t, dir, func(t *testing.T, ctx context.Context) {
		expectTrue(t, ctx, `rect("#answer").top < 200`)
		expectTrue(t, ctx, `new Set($$("[id]").map((e) => e.id)).size === $$("[id]").length`)
		expectValue(t, ctx, `$$('a[href^="#"]').filter((a) => !document.getElementById(a.hash.slice(1)))`, "")
		expectValue(t, ctx, `$$("table").length + " " + $$("figure").length`, fmt.Sprint(len(d.Tables()), len(d.Charts())))
	})
	links := strings.Split(valueOf(t, ctx, `$$('a:not([href^="#"])').map((a) => a.getAttribute("href"))`), ",")
	for _, link := range links {
		if !exists(filepath.Join(dir, link)) {
			t.Errorf("the link to %s leads nowhere", link)
		}
	}
	for _, pattern := range []string{"tables/*", "plots/*", "*.json", "*.tex"} {
		files, _ := filepath.Glob(filepath.Join(dir, pattern))
		for _, file := range files {
			if name, _ := filepath.Rel(dir, file); !slices.Contains(links, filepath.ToSlash(name)) {
				t.Errorf("no link leads to %s", name)
			}
		}
	}
	for _, part := range d.Parts {
		// Both parts have the same findings, so each is looked for among what belongs to its own.
		own := valueOf(t, ctx, fmt.Sprintf(`((range) => (range.setStartBefore($("#part-%s")), range.setEndBefore($("#%s")),
			range + $('#answer [href="#part-%[1]s"]').parentElement.textContent))(new Range())`,
			part.Name, map[string]string{"one": "part-two", "two": "metrics"}[part.Name]))
		for _, finding := range slices.Concat(part.Summary().Answer, part.Summary().Findings) {
			want := 1
			for _, other := range part.Blocks[1:] {
				if shown := other.Shown(); slices.Contains(slices.Concat(shown.Answer, shown.Findings), finding) {
					want++ // it is true of a claim's selection as well
				}
			}
			if count := strings.Count(own, finding); count != want {
				t.Errorf("%s says %d times: %s", part.Name, count, finding)
			}
		}
	}
	expectShown(t, ctx, ".glossary", "Lower is better.", "Higher is better.")
}

func TestLaTeXIsCopiedOrElseShown(t *testing.T) {
	dir := save(t, suiteWithClaims(t))
	tex := string(read(t, dir, "tables", "one.tex"))
	atBothWidths(t, dir, func(t *testing.T, ctx context.Context) {
		valueOf(t, ctx, `navigator.clipboard.writeText = async (text) => { window.copied = text }`)
		click(t, ctx, "#table-one [data-copy]")
		expectValue(t, ctx, `copied`, tex)
		click(t, ctx, "figure [data-copy]")
		expectTrue(t, ctx, `/includegraphics.*one-box/.test(copied)`)

		valueOf(t, ctx, `navigator.clipboard.writeText = () => Promise.reject()`)
		click(t, ctx, "#table-one [data-copy]")
		expectValue(t, ctx, `((e) => e.value.slice(e.selectionStart, e.selectionEnd))($("#table-one textarea"))`, tex)
	})
}

func TestClaimsLinkToTheirOwnEvidenceWhichUnfolds(t *testing.T) {
	dir := save(t, suiteWithClaims(t))
	atBothWidths(t, dir, func(t *testing.T, ctx context.Context) {
		const evidence = "one one-wilcoxon,one-claim-2 one-claim-2-wilcoxon,one-claim-3,one-claim-4," +
			"two two-wilcoxon,two-claim-2 two-claim-2-wilcoxon,two-claim-3,two-claim-4"
		expectValue(t, ctx, `$$(".claim").map((claim) => [...claim.querySelectorAll("a")].map((a) => a.hash.slice(7)).join(" "))`, evidence)
		expectValue(t, ctx, `$$("#table-two-claim-4 tbody tr").length`, "9")

		const folded, unfolded = "#table-two-claim-4", `$("#table-two-claim-4").open && onTop($("#table-two-claim-4 th"))`
		for range 2 { // the second time, the address does not change
			expectValue(t, ctx, `$("`+folded+`").open`, "false")
			click(t, ctx, `.claim [href="`+folded+`"]`)
			expectTrue(t, ctx, unfolded)
			click(t, ctx, folded+" summary")
		}
		visit(t, ctx, dir, folded)
		expectTrue(t, ctx, unfolded)
	})
}

// Each seed has an instance on which it is far off, so the claim holds on each alone, and not on the worst of both.
func TestAVerdictExplainsSeedsThatDisagreeWithIt(t *testing.T) {
	st := fromCSV(t, "instance,algorithm,objective\np,A,0\np,A,10\nq,A,10\nq,A,0\n", instances.Minimize)
	st.Sections[0].Aggregate = study.Worst
	st.Sections[0].Claims = []study.Claim{{Text: "Low.", Metric: study.MeanObjective, Value: &study.ValueClaim{Of: "A", AtMost: new(6.0)}}}
	atBothWidths(t, save(t, st), func(t *testing.T, ctx context.Context) {
		expectShown(t, ctx, ".claim", "The verdict is on all seeds together; judged one seed at a time, it would have passed on 2 of 2.")
	})
}

func TestARacesPageStatesItsWinnerAndAllItsRuns(t *testing.T) {
	st := tracedStudy(t, instances.Minimize)
	st.Tuning = &study.Tuning{Findings: []string{"No run failed."}, Winner: solvers.Values{"tenure": "7", "alpha": "0.25"}, Runs: 300}
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "best.yaml"), nil, 0o666))
	must(t, New(st).Save(dir))
	must(t, New(st).Save(filepath.Join(dir, "race")))
	ctx := atBothWidths(t, dir, func(t *testing.T, ctx context.Context) {
		expectShown(t, ctx, "#answer", "The winner is alpha = 0.25, tenure = 7.", "best.yaml", "No run failed.")
		expectShown(t, ctx, "#provenance + dl", "300 in the whole race. The check of the winner has 4,")
	})
	best := valueOf(t, ctx, `new URL("best.yaml", location)`)
	expectValue(t, ctx, `$("#answer a").href`, best)
	visit(t, ctx, filepath.Join(dir, "race"), "")
	expectValue(t, ctx, `$("#answer a").href`, best)
}

func TestThePartialPageIsMarkedAndShowsProgressAndFailures(t *testing.T) {
	dir, page := t.TempDir(), PartialPage{Title: "Long"}
	progress := Progress{Made: 216, Planned: 400, Failed: 3, Failures: []string{"A on <b>p</b>: crashed"}, Left: "2 min", Next: time.Hour}
	must(t, page.Analyse(suiteWithClaims(t)))
	must(t, page.Save(dir, progress))
	ctx := atBothWidths(t, dir, func(t *testing.T, ctx context.Context) {
		expectValue(t, ctx, `document.title + " " + $("progress").position`, "Partial, 216/400: Long 0.54")
		expectShown(t, ctx, "#partial", "Partial results: the experiment is running", "216 of 400", "2 min", "Failed so far: 3", "<b>p</b>")
		expectTrue(t, ctx, `onTop($("#partial h2")) && $$("table").length > 0`)
		expectValue(t, ctx, `$$("a, .verdict, figure, [data-cell]").length`, "0")
	})
	progress.Next = 0
	must(t, (&PartialPage{}).Save(dir, progress))
	visit(t, ctx, dir, "")
	expectShown(t, ctx, "#partial", "the experiment has stopped", "The same command goes on")
	expectValue(t, ctx, `$$("[data-reload], noscript, table").length`, "0")
}
