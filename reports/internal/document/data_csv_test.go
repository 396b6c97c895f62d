package document_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

func TestInstancesCSVHasFactsAndBestKnownValues(t *testing.T) {
	st := alone(2, func(int, *study.Run) {}).Study
	listed := st.Sections[0].Instances
	listed[0].Facts, listed[0].BestKnown = map[string]float64{"n": 3}, &instances.Reference{Value: 4.5, Status: "optimal", Source: "a, b"}
	listed[1].Given = map[string]string{"set": "own"}
	const want = "instance,experiment,set,problem,sense,best_known,best_known_status,best_known_source,n,fact_set\n" +
		"0,s,,,minimize,4.5,optimal,\"a, b\",3,\n1,s,,,minimize,,,,,own\n"
	var out strings.Builder
	if err := document.New(st).InstancesCSV(&out); err != nil || out.String() != want {
		t.Errorf("got\n%s%v", &out, err)
	}
}

func TestTracesCSVListsEachSoundRunOnce(t *testing.T) {
	st := alone(3, func(i int, run *study.Run) {
		detail := study.Detail{Trace: solvers.Trace{{0.5, 1, 9}, {2, 4, 5}}}
		run.ID, run.Seed, run.Detail = fmt.Sprint("r", i), 7, func() (study.Detail, error) { return detail, nil }
		if i == 0 {
			detail.TraceWork, run.Evaluations = []int64{10, 40}, 50
		} else if i == 1 {
			run.Status = study.Crashed
		}
	}).Study
	st.Sections = append(st.Sections, st.Sections[0])
	const want = "id,instance,algorithm,seed,seconds,evaluations,objective\n" +
		"r0,0,A,7,0.5,10,9\nr0,0,A,7,2,40,5\nr2,2,A,7,0.5,,9\nr2,2,A,7,2,,5\n"
	var out strings.Builder
	if err := document.New(st).TracesCSV(&out); err != nil || out.String() != want {
		t.Errorf("got\n%s%v", &out, err)
	}
}
