// Command certify updates a problem's certificates with the better solutions in result folders:
//
//	go run ./bench/internal/certify instances/ccp/certificates.txt DIR...
//
// It takes only instances that the catalogue beside that file names. `make test` checks the result.
package main

import (
	"encoding/csv"
	"encoding/json"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: certify CERTIFICATES DIR...")
	}
	path, lines := os.Args[1], map[string]string{}
	for line := range strings.Lines(string(must(os.ReadFile(path)))) {
		lines[strings.Fields(line)[0]] = line
	}
	catalogue := must(csv.NewReader(must(os.Open(filepath.Join(filepath.Dir(path), "catalogue.csv")))).ReadAll())
	for _, dir := range os.Args[2:] {
		st := must(store.In(dir).Plan())
		st.Attach(must(store.Read(store.In(dir))).ByID)
		for _, section := range st.Sections {
			for _, cell := range section.Cells {
				on := section.Instances[cell.Instance]
				listed := slices.ContainsFunc(catalogue, func(row []string) bool { return row[1] == on.Name })
				for _, run := range cell.Runs {
					held := strings.Fields(lines[on.Name])
					if !listed || !run.Verified || len(held) > 0 && !on.Sense.Better(*run.Objective, must(strconv.ParseFloat(held[1], 64))) {
						continue
					}
					var solution instances.Solution
					must(0, json.Unmarshal(must(run.Detail()).Solution, &solution))
					lines[on.Name] = instances.CertificateLine(on.Name, *run.Objective, solution)
				}
			}
		}
	}
	must(0, atomicfile.WriteBytes(path, []byte(strings.Join(slices.Sorted(maps.Values(lines)), ""))))
}
