package ccp

import (
	"fmt"
	"slices"
	"sort"
	"testing"

	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

// workToReach returns the least evaluations at which the mean objective of the runs reaches a value.
func workToReach(b *testing.B, runs []solvers.Result, value float64, limit int) float64 {
	work := sort.Search(limit, func(work int) bool {
		sum := 0.0
		for _, run := range runs {
			if made, _ := slices.BinarySearch(run.TraceWork, int64(work)+1); made > 0 {
				sum += run.Trace[made-1][2]
			}
		}
		return sum/float64(len(runs)) >= value
	})
	if work == limit {
		b.Fatalf("%d evaluations do not reach %v", limit, value)
	}
	return float64(work)
}

// BenchmarkPaperRate fits the paper's evaluations a second: the rate at which TS with tenure 10 has
// the mean objective of its Table 4 after 60 s. It also reports the rate that each seed gives alone.
func BenchmarkPaperRate(b *testing.B) {
	const printed, seconds, seeds, limit = 282_739.3, 60, 5, 3e9
	var cases []testbed.Case
	for _, set := range []struct {
		name  string
		first int
	}{{"RanReal240", 6}, {"RanReal480", 6}, {"Sparse82", 3}} {
		for number := range set.first {
			cases = append(cases, caseOf(testbed.Public(b, ccp.Problem(), fmt.Sprintf("%s_%02d", set.name, number+1))))
		}
	}
	for b.Loop() {
		var runs []solvers.Result
		for seed := range int64(seeds) {
			for _, c := range cases {
				runs = append(runs, c.Run(b, "ts", solvers.Budget{Evaluations: limit}, seed+1, "tenure=10"))
			}
			b.ReportMetric(workToReach(b, runs[len(runs)-len(cases):], printed, limit)/seconds, fmt.Sprintf("seed%d-evaluations/s", seed+1))
		}
		b.ReportMetric(workToReach(b, runs, printed, limit)/seconds, "evaluations/s")
	}
}

// BenchmarkFullScanRate is the check on that fit: the speed of the plain scan on this machine.
func BenchmarkFullScanRate(b *testing.B) {
	for _, name := range []string{"RanReal240_01", "RanReal480_01"} {
		c := caseOf(testbed.Public(b, ccp.Problem(), name))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run := c.Run(b, "ts", solvers.Budget{Evaluations: 2e8}, 1, "tenure=10", "scan=full")
				b.ReportMetric(float64(run.Evaluations)/run.CPUSeconds, "evaluations/s")
			}
		})
	}
}

// BenchmarkPaperMinute gives the real cost of 60 s of the paper's work, on instances of each kind.
func BenchmarkPaperMinute(b *testing.B) {
	const share = 0.25
	for _, name := range []string{"RanReal240_01", "RanReal480_01", "Sparse82_01", "30_10_270001", "100_15_270001", "100_50_270001",
		"200_25_270001", "400_15_270001", "400_50_270001"} {
		problem, methods := ccp.Problem(), []string{"grasp", "adts-so", "prev-grasp", "ts"}
		if name[0] <= '9' {
			problem, methods = ccp.HandoverProblem(), []string{"grasp", "adts-so", "pr-hmp"}
		}
		c := caseOf(testbed.Public(b, problem, name))
		for _, method := range methods {
			b.Run(method+"/"+name, func(b *testing.B) {
				for b.Loop() {
					run := c.Run(b, method, solvers.Budget{Seconds: 60 * share, WorkRate: 3.3e7}, 1)
					b.ReportMetric(run.CPUSeconds/share, "s/minute")
					b.ReportMetric(float64(run.Iterations), "iterations")
					b.ReportMetric(float64(run.Evaluations%1e6), "check")
				}
			})
		}
	}
}
