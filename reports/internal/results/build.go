package results

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

const failed study.Status = "failed"

// builder makes a section of a table whose columns have their roles.
type builder struct {
	*reader
	section    *study.Section
	instanceAt map[string]int
	labelAt    map[string]int
	cellAt     map[[2]int]int
	statusIsOK map[string]bool
	warnedOf   map[study.Status]bool
}

func (r *reader) build(name string) (*study.Section, error) {
	b := &builder{
		reader: r, section: &study.Section{Name: name}, instanceAt: map[string]int{}, labelAt: map[string]int{},
		cellAt: map[[2]int]int{}, statusIsOK: map[string]bool{}, warnedOf: map[study.Status]bool{},
	}
	only := splitList(r.flags.Only)
	var skipped []string
	for _, s := range r.series {
		for _, row := range r.Rows {
			label := r.label(row, s)
			if only != nil && !slices.Contains(only, label) {
				if !slices.Contains(skipped, label) {
					skipped = append(skipped, label)
				}
				continue
			}
			err := b.add(row, label, s)
			if err != nil {
				return nil, err
			}
		}
	}
	for _, label := range only {
		if _, found := b.labelAt[label]; !found {
			return nil, r.refuse("--only: there is no algorithm `%s`; there are %s", label, quoted(append(labels(b.section), skipped...)))
		}
	}
	if skipped != nil {
		r.leftOut = append(r.leftOut, quoted(skipped)+" (not in --only)")
	}
	if len(b.section.Cells) == 0 {
		return nil, r.noResults()
	}
	return b.section, nil
}

func (b *builder) add(row text.Row, label string, s series) error {
	if label == "" {
		return b.File.Errorf(row.Line, "the algorithm's name is empty")
	}
	a := b.algorithmIndex(label)
	i, err := b.instanceIndex(row, b.instanceName(row, s))
	if err != nil {
		return err
	}
	run, err := b.run(row, s)
	if run == nil || err != nil {
		return err
	}
	at, known := b.cellAt[[2]int{i, a}]
	if !known {
		at = len(b.section.Cells)
		b.cellAt[[2]int{i, a}] = at
		b.section.Cells = append(b.section.Cells, study.Cell{Instance: i, Algorithm: a})
	}
	cell := &b.section.Cells[at]
	run.Seed = int64(len(cell.Runs) + 1)
	cell.Runs = append(cell.Runs, run)
	return nil
}

func (b *builder) algorithmIndex(label string) int {
	if a, known := b.labelAt[label]; known {
		return a
	}
	for _, other := range b.section.Algorithms {
		if strings.EqualFold(other.Label, label) {
			b.File.Warnf(0, "`%s` and `%s` are taken for two algorithms", other.Label, label)
		}
	}
	b.labelAt[label] = len(b.section.Algorithms)
	b.section.Algorithms = append(b.section.Algorithms, study.Algorithm{Label: label})
	return b.labelAt[label]
}

func (b *builder) instanceIndex(row text.Row, name string) (int, error) {
	if name == "" {
		return 0, b.File.Errorf(row.Line, "the instance's name is empty")
	}
	i, known := b.instanceAt[name]
	if !known {
		i = len(b.section.Instances)
		b.instanceAt[name] = i
		b.section.Instances = append(b.section.Instances, study.Instance{Name: name, Key: name, Sense: b.sense})
	}
	best, _, err := b.number(row, b.best)
	if err != nil || math.IsNaN(best) {
		return i, err
	}
	instance := &b.section.Instances[i]
	if instance.BestKnown != nil && instance.BestKnown.Value != best {
		return 0, b.File.Errorf(row.Line, "%s has two different best-known values", name)
	}
	instance.BestKnown = &instances.Reference{Value: best, Status: "best-known", Source: b.section.Name}
	return i, nil
}

// run returns nil for a gap.
func (b *builder) run(row text.Row, s series) (*study.Run, error) {
	time, err := b.seconds(row, s.time)
	if err != nil {
		return nil, err
	}
	run := &study.Run{Status: b.statedStatus(row, s), TimeToBest: time}
	if run.Status == study.OK {
		if run.Status, err = b.markedStatus(row, s); err != nil {
			return nil, err
		}
	}
	if run.Status != study.OK {
		return run, b.addTarget(run, row)
	}
	column := s.value
	if column == none {
		column = b.target
	}
	value, kind, err := b.value(row, column)
	if err != nil {
		return nil, err
	}
	isUnsolved := b.solved != none && falseWords.has(row.Cells[b.solved])
	switch {
	case s.value == none && (isUnsolved || math.IsNaN(time) || b.ranOut(row, time)),
		isUnsolved && (kind == gapCell || b.valuesAreTimes()):
		run.Status = study.NoSolution
		return run, b.addTarget(run, row)
	case kind == failureCell:
		run.Status = failed
	case kind != gapCell:
		run.Objective = &value
	}
	b.tallies[kind].add(row.Cells[column])
	if kind == gapCell {
		return nil, nil
	}
	return run, b.addTarget(run, row)
}

func (b *builder) ranOut(row text.Row, time float64) bool {
	limit, _ := b.seconds(row, b.limit) // addTarget reports a fault
	return time >= limit
}

func (b *builder) statedStatus(row text.Row, s series) study.Status {
	if b.status == none {
		return study.OK
	}
	stated := row.Cells[b.status]
	if _, known := b.statusIsOK[stated]; !known {
		b.statusIsOK[stated] = okStatuses.has(stated)
	}
	if b.statusIsOK[stated] {
		return study.OK
	}
	status := study.Status(stated)
	if s.value != none && isNumber(row.Cells[s.value]) && !b.warnedOf[status] {
		b.File.Warnf(row.Line, "a row with the status `%s` counts as failed; if its objective is valid, write `ok`", status)
		b.warnedOf[status] = true
	}
	return status
}

// markedStatus reads the column that says whether a result is feasible.
func (r *reader) markedStatus(row text.Row, s series) (study.Status, error) {
	if s.feasible == none {
		return study.OK, nil
	}
	mark, name := unstyled(row.Cells[s.feasible]), r.Header.Cells[s.feasible]
	if h, isParted := parted(name); isParted && feasibleNames.has(h.measure) {
		name = h.measure
	}
	count, _, err := r.number(row, s.feasible)
	yes, no := trueWords.has(mark) || mark == "✓" || err == nil && count > 0, falseWords.has(mark) || mark == "✗" || err == nil && count == 0
	switch {
	case infeasibleNames.has(mark), yes && infeasibleNames.has(name), no && !infeasibleNames.has(name):
		return study.Infeasible, nil
	case yes || no || okStatuses.has(mark) || feasibleNames.has(mark) || kindOf(mark) == gapCell:
		return study.OK, nil
	}
	return "", r.File.Errorf(row.Line, "column `%s`: expected true or false, found %.40q", name, mark)
}

// addTarget gives a run its target and time limit. A miss with no known limit ended at its own time.
func (b *builder) addTarget(run *study.Run, row text.Row) error {
	target, _, err := b.number(row, b.target)
	if err != nil || math.IsNaN(target) {
		return err
	}
	limit, limitErr := b.seconds(row, b.limit)
	elapsed, elapsedErr := b.seconds(row, b.elapsed)
	if err := cmp.Or(limitErr, elapsedErr); err != nil {
		return err
	}
	run.Budget.Target = &target
	if run.Objective == nil || b.sense.Better(target, *run.Objective) {
		run.Budget.Seconds = firstKnown(limit, elapsed, run.TimeToBest)
		run.CPUSeconds = firstKnown(elapsed, run.Budget.Seconds)
		return nil
	}
	if !(run.TimeToBest >= 0) {
		return b.File.Errorf(row.Line, "this run reaches its target, but has no time of 0 or more")
	}
	run.Budget.Seconds = firstKnown(limit)
	run.CPUSeconds = firstKnown(elapsed, run.TimeToBest)
	return nil
}

// firstKnown returns the first value that is not NaN, or 0.
func firstKnown(values ...float64) float64 {
	for _, v := range values {
		if !math.IsNaN(v) {
			return v
		}
	}
	return 0
}
