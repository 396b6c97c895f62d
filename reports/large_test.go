package reports

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

func hundredThousandRuns(b *testing.B, instanceCount, algorithms int) *study.Study {
	random := rand.New(rand.NewPCG(1, 1))
	var rows strings.Builder
	rows.WriteString("instance,algorithm,objective\n")
	for run := range 100_000 {
		fmt.Fprintf(&rows, "i%d,a%d,%.3f\n", run%instanceCount, run/instanceCount%algorithms, 100+random.Float64())
	}
	return fromCSV(b, rows.String(), instances.Minimize)
}

// BenchmarkHundredThousandRuns reports on them as instances × algorithms × seeds.
func BenchmarkHundredThousandRuns(b *testing.B) {
	for _, shape := range [][3]int{{1000, 10, 10}, {10_000, 10, 1}, {1000, 100, 1}} {
		b.Run(fmt.Sprintf("%dx%dx%d", shape[0], shape[1], shape[2]), func(b *testing.B) {
			st := hundredThousandRuns(b, shape[0], shape[1])
			for b.Loop() {
				if err := New(st).Save(b.TempDir()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
