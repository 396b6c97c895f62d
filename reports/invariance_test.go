package reports

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

// The expected value of each property is the report on the unchanged study.

func TestTheRandomStudiesHaveEveryKind(t *testing.T) {
	layout, err := json.Marshal(randomStudy(t, 0).Sections[0].Layout)
	must(t, err)
	forms := map[string]string{"tables": `"%s":(true|\[)`, "figures": `"kind":"%s"`, "claims": `"%s":`, "metrics": `"%s[("\d]`}
	for at, kind := range Kinds() { // the first is the table that names no kind
		name, _, _ := strings.Cut(kind.Name, "(")
		if at > 0 && !regexp.MustCompile(fmt.Sprintf(forms[kind.List], name)).Match(layout) {
			t.Errorf("layout.json lacks %s among its %s", kind.Name, kind.List)
		}
	}
}

// expectSame compares two lists of statements, apart from those that match exempt.
func expectSame(t *testing.T, change string, before, after []string, exempt string) {
	t.Helper()
	counts, free := map[string]int{}, regexp.MustCompile(exempt)
	for _, line := range before {
		counts[line]--
	}
	for _, line := range after {
		counts[line]++
	}
	maps.DeleteFunc(counts, func(line string, count int) bool { return count == 0 || exempt != "" && free.MatchString(line) })
	for _, line := range slices.Sorted(maps.Keys(counts))[:min(len(counts), 6)] {
		t.Errorf("%s: %+d × %s", change, counts[line], line)
	}
}

// An algorithm that fails changes what depends on their number, the counts of failures in prose, and the rank of other failures.
const movedByAFailure = `Doomed|p_holm|Holm p|friedman|^figure critical-difference|failed_runs|\| prose| answer = |` +
	`(TS-5-0.5|Exact) [a-z ]*mean_rank`

func TestEveryKindIsInvariant(t *testing.T) {
	for seed := range uint64(6) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 3))
			fresh := func() *study.Study {
				st := randomStudy(t, seed)
				st.Sections[0].Instances[0].Disputed = []float64{1007, 1014}
				return st
			}
			whole := fresh()
			want := statements(t, whole)
			expectSame(t, "shuffling", want, statements(t, shuffled(fresh(), random)), "")
			expectSame(t, "negating", want, statements(t, negated(fresh())), "")
			expectSame(t, "one that always fails", want, statements(t, withDoomed(fresh())), movedByAFailure)

			order := random.Perm(3)
			merged, byID := folder(randomStudy(t, seed), order[0], random), map[string]*study.Run{}
			for _, part := range order[1:] {
				must(t, merged.Merge(folder(randomStudy(t, seed), part, random)))
			}
			runs, _ := whole.Runs()
			for _, run := range runs {
				byID[run.ID] = run
			}
			merged.Attach(byID)
			expectSame(t, fmt.Sprint("merging ", order), want, statements(t, merged), "")
		})
	}
}

func TestATiedRecordHasOneHolderInAnyOrder(t *testing.T) {
	var holders []string
	for _, header := range []string{"instance,best_known,A,B", "instance,best_known,B,A"} {
		st := fromCSV(t, header+"\np,9,5,5\n", instances.Minimize)
		runs, _ := st.Runs()
		for _, run := range runs {
			run.Verified, run.Detail = true, func() (study.Detail, error) { return study.Detail{}, nil }
		}
		holders = append(holders, New(st).document.Records[0].Algorithm)
	}
	if !slices.Equal(holders, []string{"A", "A"}) {
		t.Error(holders)
	}
}

func TestAFailureBesideAnUnmadeSeedChangesNoOtherMean(t *testing.T) {
	var means []any
	for _, status := range []study.Status{study.OK, study.Crashed} {
		st := fromCSV(t, "instance,A,B\nx,1,2\ny,10,20\n", instances.Minimize)
		cell := cellsOf(st, "A", 1)[0]
		cell.RunIDs, cell.Runs[0].Status = []string{"made", "unmade"}, status
		means = append(means, New(st).document.Summaries[0].Algorithms[1].MeanObjective)
	}
	if means[0] != means[1] {
		t.Error(means)
	}
}
