package experiments_test

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/experiments"
)

func ExampleSource() {
	spec, found := experiments.Source("quickstart")
	fmt.Println(found, slices.Contains(experiments.Names(), "quickstart"), bytes.Contains(spec, []byte("algorithms:")))
	// Output: true true true
}
