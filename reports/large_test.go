package reports

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
)

// BenchmarkHundredThousandRuns reports on them as instances × algorithms × seeds.
func BenchmarkHundredThousandRuns(b *testing.B) {
	for _, shape := range [][3]int{{1000, 10, 10}, {10_000, 10, 1}, {1000, 100, 1}} {
		b.Run(fmt.Sprintf("%dx%dx%d", shape[0], shape[1], shape[2]), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			var rows strings.Builder
			rows.WriteString("instance,algorithm,objective\n")
			for run := range 100_000 {
				fmt.Fprintf(&rows, "i%d,a%d,%.3f\n", run%shape[0], run/shape[0]%shape[1], 100+random.Float64())
			}
			st := fromCSV(b, rows.String(), instances.Minimize)
			for b.Loop() {
				if err := New(st).Save(b.TempDir()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
