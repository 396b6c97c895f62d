package ccp

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/instances"
)

var (
	ranRealGenerator = instances.Generator{
		Name: "ranreal", Summary: "like RanReal: every pair has a benefit from 0 to 100",
		Defaults: instances.Options{"n": 240, "p": 12}, Write: writeRanReal,
	}
	dbGenerator = instances.Generator{
		Name: "db", Summary: "like Sparse82: a sparse graph of a given mean degree",
		Defaults: instances.Options{"n": 82, "p": 8, "degree": 13}, Write: writeDB,
	}
	mmGenerator = instances.Generator{
		Name: "mm", Summary: "like the handover set: near stations hand over, and controllers are 87% full",
		Defaults: instances.Options{"n": 100, "p": 15}, Write: writeMM,
	}
)

// sizes reads n and p, with enough nodes in a cluster for the limits to be met with ease.
func sizes(options instances.Options, maxN, minPerCluster int) (n, p int, err error) {
	n, errN := options.Int("n", 0, minPerCluster, maxN)
	p, errP := options.Int("p", 0, 1, min(max(n/minPerCluster, 1), maxClusters))
	return n, p, cmp.Or(errN, errP)
}

// writeHeader draws weights from 1 to 10, and sets the limits to shares of the mean load.
func writeHeader(w io.Writer, random *rand.Rand, n, p int, lowerShare, upperShare float64) {
	weights, total := make([]int, n), 0
	for i := range weights {
		weights[i] = 1 + random.IntN(10)
		total += weights[i]
	}
	mean := float64(total) / float64(p)
	fmt.Fprintf(w, "%d %d ds", n, p)
	for range p {
		fmt.Fprintf(w, " %.0f %.0f", math.Floor(lowerShare*mean), math.Ceil(upperShare*mean))
	}
	fmt.Fprint(w, " W")
	for _, weight := range weights {
		fmt.Fprintf(w, " %d", weight)
	}
	fmt.Fprintln(w)
}

func writeRanReal(w io.Writer, random *rand.Rand, options instances.Options) error {
	n, p, err := sizes(options, 10_000, 4)
	if err != nil {
		return err
	}
	writeHeader(w, random, n, p, 0.7, 1.14)
	for i := range n {
		for j := i + 1; j < n; j++ {
			fmt.Fprintf(w, "%d %d %.3f\n", i, j, 100*random.Float64())
		}
	}
	return nil
}

func writeDB(w io.Writer, random *rand.Rand, options instances.Options) error {
	n, p, err := sizes(options, maxNodes, 4)
	degree, errDegree := options.Int("degree", 0, 1, 100)
	if err := cmp.Or(err, errDegree); err != nil {
		return err
	}
	writeHeader(w, random, n, p, 0.45, 1.35)
	// Neighbours come from a window of nearby indices, which gives the graph local structure.
	window := 2 * degree
	for i := range n {
		for j := i + 1; j < min(n, i+1+window); j++ {
			if random.IntN(4) == 0 {
				fmt.Fprintf(w, "%d %d %.2f\n", i, j, 0.01+float64(8*random.Float64()))
			}
		}
	}
	return nil
}

func writeMM(w io.Writer, random *rand.Rand, options instances.Options) error {
	const reach, fill = 0.17, 0.87
	n, p, err := sizes(options, 5000, 2)
	if err != nil {
		return err
	}
	x, y, traffic, total := make([]float64, n), make([]float64, n), make([]float64, n), 0.0
	for i := range n {
		x[i], y[i], traffic[i] = random.Float64(), random.Float64(), 5+float64(45*random.Float64())
		total += traffic[i]
	}
	capacity := total / float64(p) / fill
	if slices.Max(traffic) > capacity {
		return errors.New("a station has more traffic than a controller takes; lower p or use another seed")
	}
	fmt.Fprintf(w, "%d\n%d\n%.6f\n", n, p, capacity)
	for _, t := range traffic {
		fmt.Fprintf(w, "%.6f\n", t)
	}
	for i := range n {
		for j := range n {
			count := 0
			if d := hypot(x[i]-x[j], y[i]-y[j]); i != j && d < reach {
				count = 5 + int(195*(1-d/reach))
			}
			fmt.Fprintf(w, "%d ", count)
		}
		fmt.Fprintln(w)
	}
	return nil
}

// hypot is math.Hypot as amd64 computes it. Elsewhere that fuses the square with the sum, and a
// seed must give the same instance on every machine.
func hypot(x, y float64) float64 {
	long, short := max(math.Abs(x), math.Abs(y)), min(math.Abs(x), math.Abs(y))
	if long == 0 {
		return 0
	}
	ratio := short / long
	return long * math.Sqrt(1+float64(ratio*ratio))
}
