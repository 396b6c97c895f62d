package results

import (
	"cmp"
	"slices"
	"strings"
)

// findWideValues makes a series of each column that holds an algorithm's results.
func (r *reader) findWideValues() error {
	only := splitList(r.flags.Only)
	if r.algorithm == nil && only != nil && r.flags.Value == "" && !slices.ContainsFunc(only, func(name string) bool {
		return !slices.Contains(r.Header.Cells, name) ||
			slices.ContainsFunc(r.Header.Cells, func(other string) bool { return strings.HasPrefix(other, name+" ") })
	}) {
		return r.takeColumns(r.columns(func(c int) bool { return r.isFree(c) && slices.Contains(only, r.Header.Cells[c]) }), r.headings())
	}
	if r.algorithm == nil && r.instance != nil && r.repeats(r.instance...) {
		err := r.refuseHiddenKeys()
		if err != nil {
			return err
		}
	}
	headings := r.headings()
	err := r.chooseMeasure(headings)
	if err != nil {
		return err
	}
	for column, h := range headings {
		if r.best == none && r.measure != "" && key(h.measure) == key(r.measure) && (sureBestNames.has(h.method) || bestNames.has(h.method)) {
			r.best = column
		}
	}
	var taken []int
	for _, column := range r.columns(r.isFree) {
		name := r.Header.Cells[column]
		reason := r.whyNoAlgorithm(column, headings)
		switch {
		case reason == "":
			taken = append(taken, column)
		case key(name) != "time to best" && !strings.Contains(key(name), "feas"):
			r.File.Warnf(r.Header.Line, "column %d (`%s`) is not taken for an algorithm: %s", column+1, name, reason)
		}
		if reason == "" && len(name) == 1 && strings.Contains("NPMKD", name) && !r.continuesAlphabet(name) {
			r.File.Warnf(r.Header.Line, "column %d (`%s`) is taken for an algorithm; if it is a size, choose the others with --only", column+1, name)
		}
	}
	if numeric := r.columns(func(c int) bool { return r.isFree(c) && r.holdsResults(c) }); taken == nil && numeric != nil {
		return r.refuse("no column is named like an algorithm; choose them, as in %s", r.offer("only", r.names(numeric...)...))
	}
	return r.takeColumns(taken, headings)
}

func (r *reader) takeColumns(columns []int, headings map[int]heading) error {
	sharedTime := r.Header.Index("time_to_best")
	for _, column := range columns {
		s := series{label: r.Header.Cells[column], value: column, time: sharedTime, feasible: none}
		h, isParted := headings[column]
		if isParted && r.measure != "" {
			s.label = h.method
		}
		for _, other := range r.columns(func(c int) bool { return r.target != none && c != column && timeNames.has(headings[c].measure) }) {
			if headings[other].method == cmp.Or(h.method, s.label) && !timeNames.has(h.measure) {
				s.time = other
			}
		}
		for _, other := range r.columns(r.isFree) {
			if mark, _ := r.headingOf(other); mark.method == cmp.Or(h.method, s.label) && feasibleNames.has(mark.measure) {
				s.feasible = other
			}
		}
		if slices.ContainsFunc(r.series, func(earlier series) bool { return earlier.label == s.label }) {
			return r.refuse("two columns are named `%s`; rename or remove one", s.label)
		}
		r.series = append(r.series, s)
	}
	return nil
}

// headings parts the names of the columns that hold one of several things measured of an algorithm.
func (r *reader) headings() map[int]heading {
	headings := map[int]heading{}
	for _, column := range r.columns(func(c int) bool { return r.isFree(c) && r.holdsResults(c) }) {
		if h, isParted := r.headingOf(column); isParted {
			headings[column] = h
		}
	}
	return headings
}

func (r *reader) headingOf(column int) (heading, bool) {
	if h, isTiered := r.tiered[column]; isTiered {
		return h, true
	}
	name := r.Header.Cells[column]
	if h, isParted := parted(name); isParted && !sureBestNames.has(h.measure) || !strings.ContainsAny(name, nameBreaks) {
		return h, isParted
	}
	// Beside A_cost and B_cost, A_vehicles is a sub-column too.
	for at, c := range name {
		if at > 0 && strings.ContainsRune(nameBreaks, c) && len(r.measuredMethods()) > 1 && slices.Contains(r.measuredMethods(), name[:at]) {
			return heading{name[:at], name[at+1:]}, true
		}
	}
	return parted(name)
}

// measuredMethods lists the algorithms that have a column such as "SA cost".
func (r *reader) measuredMethods() []string {
	if r.methods == nil {
		r.methods = []string{}
		for _, name := range r.Header.Cells {
			if h, isParted := parted(name); isParted && valueNames.has(h.measure) {
				r.methods = append(r.methods, h.method)
			}
		}
	}
	return r.methods
}

// chooseMeasure settles which sub-column holds the results, if the algorithms have sub-columns.
func (r *reader) chooseMeasure(headings map[int]heading) error {
	var shared []string
	columnsOf, methodsWith, hasSubcolumns := map[string]int{}, map[string]int{}, false
	for _, column := range r.columns(func(c int) bool { return headings[c] != heading{} }) {
		h := headings[column]
		columnsOf[h.method]++
		hasSubcolumns = hasSubcolumns || columnsOf[h.method] > 1
		methodsWith[key(h.measure)]++
		if methodsWith[key(h.measure)] == 2 {
			shared = append(shared, h.measure)
		}
	}
	likely := slices.DeleteFunc(slices.Clone(shared), outcomeNames.has)
	switch {
	case r.flags.Value != "" && methodsWith[key(r.flags.Value)] > 0:
		r.measure = r.flags.Value
	case r.flags.Value != "" && shared != nil:
		return r.refuse("--value: the algorithms have no sub-column `%s`; give %s", r.flags.Value, r.offerEither("value", shared))
	case r.flags.Value != "":
		return r.refuse("--value needs a column that names the algorithms; " +
			"give --algorithm COL, or choose the columns of a wide table with --only A,B")
	case !hasSubcolumns && len(shared) == 1 && gapNames.has(shared[0]) && r.qualifying(headings) == 0:
		r.measure = shared[0]
	case !hasSubcolumns || r.qualifying(headings) > 1:
	case len(likely) == 1 && (measureNames.has(likely[0]) || !slices.ContainsFunc(shared, timeNames.has)):
		r.measure = likely[0]
	case len(shared) > 1:
		return r.refuse("each algorithm has several columns; choose one with %s", r.offerEither("value", shared))
	}
	return nil
}

func methodsOf(headings map[int]heading) []string {
	var methods []string
	for _, h := range headings {
		methods = append(methods, h.method)
	}
	return methods
}

// qualifying counts the algorithms that have a plain column beside those such as "SA best".
func (r *reader) qualifying(headings map[int]heading) int {
	methods := methodsOf(headings)
	return len(r.columns(func(c int) bool { return slices.Contains(methods, r.Header.Cells[c]) }))
}

func (r *reader) whyNoAlgorithm(column int, headings map[int]heading) string {
	name := r.Header.Cells[column]
	h, isParted := headings[column]
	switch {
	case name == "":
		return "it has no name"
	case !r.holdsResults(column):
		return "it holds no number"
	case slices.Contains(r.filtered, column), name == "X" && column == 0 && r.counts(column):
		return "it sorts the rows"
	case isParted && strings.Contains(key(h.method), " vs "):
		return "it compares two others"
	case poolNames.has(cmp.Or(h.method, name)) && !slices.Contains(splitList(r.flags.Only), cmp.Or(h.method, name)):
		return "it is named like the best of the others; name it in --only if it is an algorithm"
	case r.measure != "" && isParted && key(h.measure) == key(r.measure):
		return ""
	case r.measure != "" && isParted:
		return "the values are those of `" + r.measure + "`"
	case isParted && slices.Contains(r.Header.Cells, h.method) && r.qualifying(headings) > 1:
		return "it qualifies the column `" + h.method + "`"
	case r.measure != "" && slices.Contains(methodsOf(headings), name):
		return "the values are those of `" + r.measure + "`"
	case r.measure != "" && outcomeNames.has(r.measure):
		return "it has no `" + r.measure + "`"
	case r.onlySoundsMeasured(column), r.continuesAlphabet(name), slices.Contains(splitList(r.flags.Only), name):
		return ""
	case isSize(name) || isAside(name) || levelNames.has(name) || sureBestNames.has(name) ||
		bestNames.has(name) || indexNames.has(name) && r.counts(column):
		return "it is named like a size, time, spread, gap or bound; name it in --only if it is an algorithm"
	}
	return ""
}

// onlySoundsMeasured spares algorithms such as "SD" and "AS-rank": a real measure stands several
// times, or beside the algorithm that it is about.
func (r *reader) onlySoundsMeasured(column int) bool {
	name := r.Header.Cells[column]
	match := doubtfulEnding.FindStringSubmatch(key(name))
	if match == nil || match[1] == "" && (name != strings.ToUpper(name) || len(name) > 3) {
		return false
	}
	return r.columns(func(c int) bool {
		other := key(r.Header.Cells[c])
		return c != column && (match[1] != "" && other+" " == match[1] || strings.HasSuffix(" "+other, " "+match[2]))
	}) == nil
}

// continuesAlphabet tells the algorithm d of a, b, c, d from a dimension.
func (r *reader) continuesAlphabet(name string) bool {
	return len(name) == 1 && slices.Contains(r.Header.Cells, string(rune(name[0]-1))) &&
		slices.Contains(r.Header.Cells, string(rune(name[0]-2)))
}

// isAside spares an algorithm such as "Time-CNN", whose name only begins like a measure.
func isAside(name string) bool {
	first, _, isHyphenated := strings.Cut(name, "-")
	return outcomeNames.has(name) && !(isHyphenated && outcomeNames.has(first) && !outcomeNames[:1].has(name))
}

// refuseHiddenKeys refuses a table that only looks wide, since a column of it sorts the rows of an instance.
func (r *reader) refuseHiddenKeys() error {
	free := r.columns(func(c int) bool {
		return r.isFree(c) && r.holdsResults(c) && !r.holdsWords(c) && !indexNames.has(r.Header.Cells[c])
	})
	if len(free) < 2 || r.flags.Instance != "" && r.flags.Seed != "" {
		return nil
	}
	first := free[0]
	instanceCount, pairs := r.distinct(r.instance...), r.distinct(append(slices.Clone(r.instance), first)...)
	isAcronym := r.Header.Cells[first] == strings.ToUpper(r.Header.Cells[first])
	isCrossed := !isAcronym && instanceCount > 1 && pairs == instanceCount*r.distinct(first) && r.distinct(first) < r.distinct(free[1])
	isNested := r.flags.Instance == "" && isSize(strings.ToLower(r.Header.Cells[r.instance[0]])) && 2*pairs <= len(r.Rows)
	if pairs == instanceCount || !isCrossed && !isNested || outcomeNames.has(r.Header.Cells[first]) ||
		r.seed != nil && !r.repeats(slices.Concat(r.instance, r.seed)...) {
		return nil
	}
	return r.refuse("`%s` looks like a setting, not like results; give %s", r.Header.Cells[first],
		r.waysToTellApart(first)+", or name all the algorithms with --only A,B")
}
