// Package output turns a program's lines and its solution file into results. Colours are removed, and a result may
// follow progress dots or go over several lines. A last line needs no end, unless the program was stopped within it.
package output

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"strings"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

const (
	maxMetrics = 100
	maxMatches = 1 << 20 // on one line
)

// Findings is what a program reported in time.
type Findings struct {
	Trace       solvers.Trace     // empty if it reported nothing
	TraceWork   solvers.TraceWork // empty unless every result came with a count
	Solution    json.RawMessage
	Iterations  int64
	Evaluations int64
	Metrics     map[string]float64
	Bound       float64
	HasBound    bool // gob cannot tell a pointer to 0 from none
	Optimal     bool
	Warnings    []string // what was dropped or guessed
	Malformed   string   // why the first result line that could not be read was refused
	Log         string   // the end of all other output
	Figures     string   // the last other line of standard output that holds a number, finite or not
	// File is the solution file as it was written, under Format.RawFile, and FileSeconds when it was read.
	File        []byte
	HasFile     bool
	FileSeconds float64
}

// Objective returns the best one reported. The trace must not be empty.
func (f Findings) Objective() float64 { return f.Trace[len(f.Trace)-1][2] }

// concern is a kind of warning. A run keeps the first of each kind.
type concern int

const (
	droppedValue concern = iota
	oddMatch
	cutLine
	noSolution
	withdrawnProof
	tooManyMetrics
	concerns
)

// Reader turns a program's two streams into findings, in bounded memory.
type Reader struct {
	Findings
	matchers
	sense     instances.Sense
	stamp     func() Moment
	awaitFile bool // whether a solution file is still to be read
	checked   bool
	rawFile   bool

	streams     [2]stream
	log         []byte
	warnings    [concerns]string
	open        *object // that standard output has begun
	lastWasBest bool
	entries     map[int]float64 // of the best result's sparse solution, by position
	length      int             // of a sparse solution; 0 if unknown
	proved      *float64        // the objective that was called optimal on its own line
	dropped     *float64        // the best objective that does not count
	droppedWhy  string
	progressed  time.Time // when the objective or a count last moved
	work        tally
	workGaps    bool // whether some result came without a count
}

// Format is what a Reader must know of a program and its run.
type Format struct {
	Patterns Patterns
	Length   int // of a sparse solution; 0 if unknown
	Sense    instances.Sense
	Budget   solvers.Budget
	Checked  bool // an evaluator or checker is to judge the solution
	RawFile  bool // the checker takes the solution file as it is
}

// NewReader takes a function that dates what arrives, and whether a solution file is to be read.
func NewReader(format Format, stamp func() Moment, awaitFile bool) (*Reader, error) {
	m, fault := format.Patterns.compile()
	if fault != nil {
		return nil, fault
	}
	now := time.Now()
	return &Reader{
		matchers: m, sense: format.Sense, stamp: stamp, awaitFile: awaitFile, length: format.Length,
		checked: format.Checked, rawFile: format.RawFile,
		progressed: now, work: tally{budget: format.Budget, risen: now},
	}, nil
}

// Stop returns the reason to stop that the program's lines give, if any.
func (o *Reader) Stop() solvers.Stop {
	switch {
	case o.reached():
		return solvers.StopTarget
	case o.work.passed != "":
		return o.work.passed
	case o.settled(): // by a line that cannot be counted
		return solvers.StopBackstop
	}
	return ""
}

// Quiet returns how long ago the objective or any count last moved, and how long ago the evaluations did.
func (o *Reader) Quiet() (anything, evaluations time.Duration) {
	return time.Since(o.progressed), time.Since(o.work.risen)
}

func (o *Reader) usesPatterns() bool { return o.objective != nil || o.optimal != nil }

func (o *Reader) warn(kind concern, warning string) {
	o.warnings[kind] = cmp.Or(o.warnings[kind], warning)
}

func (o *Reader) refuse(line []byte, cause string) {
	o.Malformed = cmp.Or(o.Malformed, fmt.Sprintf("cannot read the result line %.80q: %s", line, cause))
}

func (o *Reader) improves(objective float64) bool {
	return len(o.Trace) == 0 || o.sense.Better(objective, o.Objective())
}

// Finish returns the findings, once all has been read.
func (o *Reader) Finish() Findings {
	o.Log = strings.ToValidUTF8(string(o.log[max(0, len(o.log)-maxLogBytes):]), "?")
	if o.workGaps {
		o.TraceWork = nil
	}
	if o.Solution == nil && o.entries != nil {
		o.Solution = o.dense(o.entries)
	}
	if o.dropped != nil && o.improves(*o.dropped) {
		o.warn(droppedValue, fmt.Sprintf("a better value, %s, came %s", text.Number(*o.dropped), o.droppedWhy))
	}
	if o.proved != nil && o.sense.Better(o.Objective(), *o.proved) && !Agrees(*o.proved, o.Objective()) {
		o.Optimal = false
		o.warn(withdrawnProof, fmt.Sprintf("it called %s optimal and also reported a better value, so it counts as not optimal",
			text.Number(*o.proved)))
	}
	o.Optimal = o.Optimal && len(o.Trace) > 0
	for _, warning := range o.warnings {
		if warning != "" {
			o.Warnings = append(o.Warnings, warning)
		}
	}
	return o.Findings
}

// Agrees reports whether a reported objective is the evaluated one, but for rounding.
func Agrees(reported, evaluated float64) bool {
	return math.Abs(reported-evaluated) <= 1e-6*max(1, math.Abs(evaluated))
}

// take records a report, and returns whether it counts.
func (o *Reader) take(r report, at Moment, source []byte) bool {
	if o.settled() {
		o.takeAfterwards(r, at)
		return false
	}
	if at.Late {
		o.drop(r.objective, "after the time limit and does not count; `late_results: count` accepts it")
		return false
	}
	if !o.takeCounts(r, source) {
		o.drop(r.objective, o.whySettled())
		return false
	}
	if r.objective != nil {
		o.improve(at.Seconds, *r.objective)
	}
	o.annotate(r)
	return true
}

// takeAfterwards handles a report that follows the one that decided the run. After a target, the
// program may still say more about that same result.
func (o *Reader) takeAfterwards(r report, at Moment) {
	if r.objective != nil {
		o.drop(r.objective, o.whySettled())
		o.lastWasBest = len(o.Trace) > 0 && instances.Tie(*r.objective, o.Objective())
	}
	if o.reached() && o.lastWasBest && !at.Late && !o.work.budget.NeedsCount() {
		o.annotate(r)
	}
}

func (o *Reader) drop(objective *float64, why string) {
	if objective != nil && why != "" && (o.dropped == nil || o.sense.Better(*objective, *o.dropped)) {
		o.dropped, o.droppedWhy = objective, why
	}
}

func (o *Reader) improve(seconds, objective float64) {
	seconds = o.work.budget.Elapsed(seconds, seconds, o.Evaluations)
	if len(o.Trace) > 0 { // a line without an end is read after later ones
		seconds = max(seconds, o.Trace[len(o.Trace)-1][0])
	}
	if o.improves(objective) {
		o.Trace = o.Trace.Add(seconds, o.Iterations, objective)
		o.TraceWork = o.TraceWork.Add(o.Evaluations)
		o.Solution, o.entries, o.progressed = nil, nil, time.Now()
	} else if o.entries != nil { // another solution may follow, which must not mix with this one
		o.Solution, o.entries = o.dense(o.entries), nil
	}
	o.lastWasBest = instances.Tie(objective, o.Objective())
}

// annotate records all of a report but its objective and counts.
func (o *Reader) annotate(r report) {
	if o.lastWasBest && r.solution != nil {
		o.Solution = r.solution
	}
	if o.lastWasBest && r.entries != nil {
		o.entries = o.addEntries(o.entries, r.entries)
	}
	if r.bound != nil {
		o.Bound, o.HasBound = *r.bound, true
	}
	if r.optimal {
		o.Optimal, o.proved = true, r.objective
	}
	if len(r.metrics) == 0 {
		return
	}
	merged := map[string]float64{}
	maps.Copy(merged, o.Metrics)
	maps.Copy(merged, r.metrics)
	if len(merged) > maxMetrics {
		o.warn(tooManyMetrics, fmt.Sprintf("it reported more than %d metrics, and some were dropped", maxMetrics))
		merged = r.metrics
	}
	if len(merged) <= maxMetrics {
		o.Metrics = merged
	}
}

// reached reports whether the target is met, with the solution if one is promised. Nothing tells
// when a sparse solution or a file is complete, so their programs are left to end.
func (o *Reader) reached() bool {
	target := o.work.budget.Target
	return target != nil && len(o.Trace) > 0 && !o.sense.Better(*target, o.Objective()) &&
		(o.solution == nil || o.Solution != nil) && o.entry == nil && !o.awaitFile
}
