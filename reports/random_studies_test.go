package reports

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// randomStudy has the golden layout over runs of its own. The seed's bits choose stopped runs, gaps and a quoted column.
func randomStudy(t *testing.T, seed uint64) *study.Study {
	random := rand.New(rand.NewPCG(seed, 2))
	s := situation{name: "random", sense: instances.Minimize, target: seed&1 != 0, quoted: seed&4 != 0}
	s.alter = func(cell *study.Cell, run *study.Run) bool {
		if cell.Algorithm%3 == 1 && random.IntN(10) == 0 { // TS-5-0.5 and Exact
			run.Status = study.Crashed
		}
		if cell.Capped = (cell.Instance+5*cell.Algorithm+int(seed))%11 == 0; cell.Capped {
			run.Budget.Seconds = 0.5
		}
		return seed&2 == 0 || random.IntN(60) > 0
	}
	st := s.study(t)
	section := st.Sections[0]
	section.Aggregate = []study.Aggregate{study.Mean, study.Best, study.Median}[seed%3]
	runs, _ := st.Runs()
	for _, run := range runs { // each takes one of few courses, which makes ties
		var i, a int
		_, err := fmt.Sscanf(run.ID, "%d-%d", &i, &a)
		must(t, err)
		if a < 4 {
			s.search(run, i, max(0, a-random.IntN(2)))
		}
	}
	for at, f := range section.Figures {
		if f.Kind == "versus" { // it is about the first algorithm, so that must be named
			section.Figures[at].Algorithms = []string{"TS-5-0.1", "TS-*"}
		}
	}
	return st
}

func eachCell(section *study.Section, visit func(*study.Cell)) {
	for _, scaled := range section.AtAllScales() {
		for at := range scaled.Cells {
			visit(&scaled.Cells[at])
		}
	}
}

func shuffle[T any](random *rand.Rand, list []T) (movedTo []int) {
	movedTo = random.Perm(len(list))
	for from, item := range slices.Clone(list) {
		list[movedTo[from]] = item
	}
	return movedTo
}

// shuffled puts algorithms, instances, cells and seeds in another order.
func shuffled(st *study.Study, random *rand.Rand) *study.Study {
	section := st.Sections[0]
	algorithmAt, instanceAt := shuffle(random, section.Algorithms), shuffle(random, section.Instances)
	shuffle(random, section.Cells)
	eachCell(section, func(cell *study.Cell) {
		cell.Algorithm, cell.Instance = algorithmAt[cell.Algorithm], instanceAt[cell.Instance]
		shuffle(random, cell.Runs)
	})
	return st
}

// negated maximises the negative of every objective, bound, target and reference.
func negated(st *study.Study) *study.Study {
	minus := func(v *float64) *float64 {
		if v == nil {
			return nil
		}
		return new(-*v)
	}
	section := st.Sections[0]
	targets := map[string]float64{}
	for at, f := range section.Figures {
		for name, target := range f.Targets {
			targets[name], section.Figures[at].Targets = -target, targets
		}
	}
	for at := range section.Instances {
		on := &section.Instances[at]
		for d := range on.Disputed {
			on.Disputed[d] *= -1
		}
		on.Sense, on.BestKnown.Value, on.Published.Value = instances.Maximize, -on.BestKnown.Value, -on.Published.Value
	}
	eachCell(section, func(cell *study.Cell) {
		cell.Quoted = minus(cell.Quoted)
		for _, run := range cell.Runs {
			run.Objective, run.Bound, run.Budget.Target = minus(run.Objective), minus(run.Bound), minus(run.Budget.Target)
			detail, _ := run.Detail()
			for at := range detail.Trace {
				detail.Trace[at][2] *= -1
			}
		}
	})
	return st
}

// withDoomed adds an algorithm that always crashes, to every table and figure.
func withDoomed(st *study.Study) *study.Study {
	section := st.Sections[0]
	section.Algorithms = append(section.Algorithms, study.Algorithm{Label: "Doomed"})
	for _, cells := range []*[]study.Cell{&section.Cells, &section.Scaled[0].Cells} {
		for _, like := range *cells {
			if like.Algorithm != 0 {
				continue
			}
			cell := study.Cell{Instance: like.Instance, Algorithm: len(section.Algorithms) - 1}
			for seed := range like.RunIDs {
				budget := solvers.Budget{Seconds: 2}
				cell.Runs = append(cell.Runs, &study.Run{Seed: int64(seed + 1), Status: study.Crashed, Budget: budget})
			}
			*cells = append(*cells, cell)
		}
	}
	for at, f := range section.Figures {
		if f.Algorithms != nil {
			section.Figures[at].Algorithms = append(slices.Clone(f.Algorithms), "Doomed")
		}
	}
	return st
}

// folder is one of three parts of a study. Each has some of the seeds, and the later ones have worse best-known values
// and easier targets. Only the last has case_7.
func folder(st *study.Study, part int, random *rand.Rand) *study.Study {
	section := st.Sections[0]
	if part < 2 {
		section.Instances = section.Instances[:6]
		onLast := func(cell study.Cell) bool { return cell.Instance == 6 }
		section.Cells = slices.DeleteFunc(section.Cells, onLast)
		section.Scaled[0].Cells = slices.DeleteFunc(section.Scaled[0].Cells, onLast)
	}
	eachCell(section, func(cell *study.Cell) {
		cell.RunIDs = slices.DeleteFunc(cell.RunIDs, func(id string) bool { return cell.Instance < 6 && int(id[len(id)-1])%3 == part })
	})
	section.Instances[0].BestKnown.Value += float64(7 * part)
	section.Figures[0].Targets["case_1"] += float64(7 * part)
	return shuffled(st, random)
}

var (
	labelOrName = regexp.MustCompile(`TS-\d-0\.\d|case_\d`)
	anyNumber   = regexp.MustCompile(`\d+(\.\d+)?`)
)

// statements lists what a report says, as sorted lines of "output | place = value". Pairs are turned so that A < B,
// objectives lose their sign, and of prose only the numbers are kept.
func statements(t *testing.T, st *study.Study) (lines []string) {
	say := func(output, place string, values ...string) {
		for at, value := range values {
			if v, err := strconv.ParseFloat(value, 64); err == nil { // sums in another order differ in their last digits
				if v < -900 { // only objectives are so large
					v = -v
				}
				values[at] = fmt.Sprint(float64(int64(math.Round(v*1e6+0.01))) / 1e6)
			}
		}
		lines = append(lines, output+" | "+place+" = "+strings.Join(values, " "))
	}
	prose := func(output string, texts ...string) {
		numbers := anyNumber.FindAllString(labelOrName.ReplaceAllString(strings.Join(texts, " "), ""), -1)
		say(output, "prose", slices.Sorted(slices.Values(numbers))...)
	}
	d := New(st).document
	for _, block := range d.Parts[0].Blocks {
		prose("table "+block.Name, slices.Concat(block.Notes, block.Findings)...)
		for _, row := range block.Rows() {
			fields := map[string]string{}
			place := row[0].Text
			for at, column := range block.Columns {
				fields[cmp.Or(column.Key, column.Header)] = cmp.Or(row[at].Exact, row[at].Text)
			}
			turn(fields)
			if fields["a"] != "" {
				place = fields["instance"] + fields["a"] + ":" + fields["b"]
			} else {
				place += " " + strings.TrimPrefix(fields["algorithm"], place) + fields["distance"]
			}
			for at, column := range block.Columns {
				key := cmp.Or(column.Key, column.Header)
				say("table "+block.Name, place+" "+key, fields[key], row[at].Mark, map[bool]string{true: "bold"}[row[at].Best])
			}
		}
	}
	for _, c := range d.Charts() {
		for _, panel := range c.Panels {
			prose("figure "+c.Name, c.Caption, panel.Note)
		}
		for _, row := range c.Data[1:] {
			if at := slices.Index(c.Data[0], "lower_quartile"); at >= 0 && strings.HasPrefix(row[at], "-") {
				row[at], row[at+1] = row[at+1], row[at] // as they were before negating
			}
			if c.Data[0][len(row)-1] != "standing" {
				row = append(row, "")
			}
			say("figure "+c.Name, "row", row...)
		}
	}
	for _, v := range d.Verdicts {
		say("claim "+v.Text, "verdict", string(v.Verdict), v.Firmness())
		prose("claim "+v.Text, v.Evidence)
	}
	var encoded bytes.Buffer
	var decoded struct{ Tables, Records any }
	must(t, d.JSON(&encoded))
	must(t, json.Unmarshal(encoded.Bytes(), &decoded))
	walk(map[string]any{"tables": decoded.Tables, "records": decoded.Records}, "", func(place, value string) { say("json", place, value) })
	slices.Sort(lines)
	return lines
}

// walk visits the fields of JSON, with the members of a list under their names.
func walk(node any, place string, visit func(place, value string)) {
	if list, isList := node.([]any); isList {
		for _, member := range list {
			walk(member, place, visit)
		}
	}
	object, _ := node.(map[string]any)
	fields := map[string]string{}
	for key, value := range object {
		switch value := value.(type) {
		case string, float64, nil:
			fields[key] = fmt.Sprint(value)
		case []any:
			if strings.HasSuffix(key, "interval") || key == "standing" || strings.HasSuffix(place, "seed_range") {
				fields[key] = fmt.Sprintf("%.6v", value)
			}
		}
	}
	turn(fields)
	place += " " + fields["name"] + fields["instance"] + fields["a"] + fields["b"]
	for key, value := range object {
		if field, isField := fields[key]; isField {
			visit(place+" "+key, field)
		} else {
			walk(value, place+" "+key, visit)
		}
	}
}

// turn swaps the sides of a pair unless A < B.
func turn(pair map[string]string) {
	minus := func(v string) string {
		if v == table.Missing || v == "<nil>" || strings.Trim(v, "0.") == "" {
			return v
		}
		return strings.TrimPrefix("-"+v, "--")
	}
	turned := pair["a"] > pair["b"]
	for key, v := range pair {
		if strings.HasSuffix(key, "interval") {
			ends := strings.Fields(strings.Replace(strings.Trim(v, "[]"), ",", "", 1))
			if turned && len(ends) == 2 {
				ends = []string{minus(ends[1]), minus(ends[0])}
			}
			pair[key] = strings.Join(ends, " ")
		} else if chance, err := strconv.ParseFloat(v, 64); turned && slices.Contains([]string{"probability", "low", "high"}, key) &&
			err == nil {
			pair[key] = fmt.Sprint(1 - chance)
		} else if turned && (key == "effect" || key == "estimate" || key == "gap") {
			pair[key] = minus(v)
		}
	}
	if turned {
		pair["a"], pair["b"], pair["wins"], pair["losses"] = pair["b"], pair["a"], pair["losses"], pair["wins"]
		pair["low"], pair["high"] = pair["high"], pair["low"]
	}
}
