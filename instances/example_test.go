package instances_test

import (
	"fmt"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/instances/text"
)

func ExampleProblem() {
	file, _ := text.Decode("four.txt", []byte("4 2 ds 2 6 3 7 W 1 2 3 4\n0 1 5\n2 3 7\n"))
	instance, _ := ccp.Problem().Read(file, nil)
	fmt.Println(instance.Evaluate(instances.Solution{0, 0, 1, 1}))
	// Output: 12 <nil>
}

func ExampleSense_Better() {
	fmt.Println(instances.Maximize.Better(2, 1), instances.Maximize.Better(1+1e-12, 1))
	// Output: true false
}
