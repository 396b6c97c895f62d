package reports_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

func ExampleNew() {
	file, _ := text.Decode("results.csv", []byte("instance,A,B\nx,100,110\ny,200,failed\n"))
	st, _ := reports.ReadCSV(file, instances.Minimize)
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Metrics: []string{study.MeanObjective}}}
	var out strings.Builder
	_ = reports.New(st).Print(&out, "")
	for line := range strings.Lines(out.String()) {
		if strings.Contains(line, "†") || strings.Contains(line, "150") {
			fmt.Print(line)
		}
	}
	// Output:
	// │ A         │       150 │      0 │
	// │ B         │      110† │      1 │
	// A mean with † lacks the instances on which its algorithm failed, and does not compare. Of 2, it covers 1 for B.
}

func ExampleColumns_ReadCSV() {
	file, _ := text.Decode("results.csv", []byte("graph,model,loss\ng1,A,3\ng1,B,4\n"))
	st, _ := reports.Columns{Instance: "graph", Algorithm: "model", Value: "loss"}.ReadCSV(file, instances.Minimize)
	fmt.Println(st.Sections[0].Instances[0].Name, st.Sections[0].Algorithms[1].Label)
	// Output: g1 B
}

func ExampleCheckLayout() {
	section := &study.Section{Layout: study.Layout{Tables: []study.Table{{Name: "t", Metrics: []string{"scor"}}}}}
	faults, _ := reports.CheckLayout(section, false)
	fmt.Println(faults[0].Cause)
	// Output: unknown metric `scor`: did you mean `score`?
}

func ExampleKinds() {
	fmt.Println(reports.Kinds()[0].List, reports.Kinds()[0].Name)
	// Output: tables summary
}

func ExampleDraw() {
	dir, _ := os.MkdirTemp("", "sketch")
	defer os.RemoveAll(dir)
	tour := instances.Stroke{Joined: true, Points: [][2]float64{{0, 0}, {3, 0}, {3, 4}, {0, 0}}}
	fmt.Println(reports.Draw(filepath.Join(dir, "tour.svg"), instances.Sketch{Strokes: []instances.Stroke{tour}}))
	// Output: <nil>
}
