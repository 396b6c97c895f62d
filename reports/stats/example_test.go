package stats_test

import (
	"fmt"

	"github.com/tabulab/tabulab/reports/stats"
)

// Six wins of six have the exact p of 2/2⁶.
func ExampleNewWilcoxon() {
	test := stats.NewWilcoxon([]float64{1, 2, 3, 4, 5, 6}, []float64{2, 4, 6, 8, 10, 12})
	fmt.Println(test.Wins, test.P)
	// Output: 6 0.03125
}

func ExampleNewFriedman() {
	test := stats.NewFriedman([][]float64{{1, 2, 3}, {10, 20, 30}, {5, 6, 7}})
	fmt.Printf("%v %.4f\n", test.MeanRanks, test.P)
	// Output: [1 2 3] 0.0498
}
