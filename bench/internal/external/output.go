package external

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

const (
	maxLineBytes = 16 << 20
	maxLogBytes  = 4 << 10
	maxMetrics   = 100
)

// Findings is what a program reported in time.
type Findings struct {
	Trace       solvers.Trace     // empty if it reported nothing
	TraceWork   solvers.TraceWork // empty unless every result came with a count
	Solution    json.RawMessage
	Iterations  int64
	Evaluations int64
	Metrics     map[string]float64
	Malformed   string // why the first result line that could not be read was refused
	Log         string // the end of all other output
	Figures     string // the last other line of standard output that holds a number
}

// Objective returns the best one reported. The trace must not be empty.
func (f Findings) Objective() float64 { return f.Trace[len(f.Trace)-1][2] }

// output turns a program's two streams into findings, in bounded memory.
type output struct {
	Findings
	sense                                        instances.Sense
	objective, solution, iterations, evaluations *regexp.Regexp
	// stamp returns the run's time now, and whether results still count.
	stamp func() (float64, bool)

	partial     [2][]byte // by stream
	overlong    [2]bool
	log         []byte
	lastWasBest bool
	work        tally
	workGaps    bool // whether some result came without a count
}

// Compile checks a pattern. It is nil for no pattern.
func Compile(pattern string) (*regexp.Regexp, error) {
	if pattern == "" {
		return nil, nil
	}
	compiled, err := regexp.Compile(pattern)
	if err == nil && compiled.NumSubexp() > 1 {
		err = fmt.Errorf("the pattern has %d groups; put one around the value, and write (?:…) for the others", compiled.NumSubexp())
	}
	return compiled, err
}

func newOutput(sense instances.Sense, patterns Patterns) (*output, error) {
	o := &output{sense: sense}
	var errs [4]error
	o.objective, errs[0] = Compile(patterns.Objective)
	o.solution, errs[1] = Compile(patterns.Solution)
	o.iterations, errs[2] = Compile(patterns.Iterations)
	o.evaluations, errs[3] = Compile(patterns.Evaluations)
	return o, cmp.Or(errs[:]...)
}

// feed takes the next bytes of a stream; nil ends it.
func (o *output) feed(stream int, chunk []byte) {
	if chunk == nil && len(o.partial[stream]) > 0 {
		chunk = []byte("\n")
	}
	for len(chunk) > 0 {
		end := bytes.IndexAny(chunk, "\n\r")
		piece := chunk
		if end >= 0 {
			piece = chunk[:end]
		}
		room := maxLineBytes - len(o.partial[stream])
		o.partial[stream] = append(o.partial[stream], piece[:min(len(piece), room)]...)
		if o.overlong[stream] = o.overlong[stream] || len(piece) > room; end < 0 {
			return
		}
		if line := o.partial[stream]; len(line) > 0 && !o.readResult(stream, line) {
			o.keep(stream, line)
		}
		o.partial[stream], o.overlong[stream], chunk = o.partial[stream][:0], false, chunk[end+1:]
	}
}

func (o *output) keep(stream int, line []byte) {
	line = line[max(0, len(line)-maxLogBytes):]
	if stream == 0 && bytes.ContainsAny(line, "0123456789") {
		o.Figures = string(line)
	}
	if o.log = append(append(o.log, line...), '\n'); len(o.log) > 4*maxLogBytes {
		o.log = append(o.log[:0], o.log[len(o.log)-maxLogBytes:]...)
	}
}

func (o *output) findings() Findings {
	o.Log = strings.ToValidUTF8(string(o.log[max(0, len(o.log)-maxLogBytes):]), "?")
	if o.workGaps {
		o.TraceWork = nil
	}
	return o.Findings
}

// readResult reports whether the line was a result that counts, and so need not be logged.
func (o *output) readResult(stream int, line []byte) bool {
	if o.settled() {
		return false
	}
	if o.objective != nil {
		o.readPatterns(line)
		return false
	}
	line = bytes.TrimLeft(line, " \t\ufeff")
	if stream != 0 || !bytes.HasPrefix(line, []byte("{")) {
		return false
	}
	if !resultKey.Match(line) {
		o.readProgress(line)
		return false
	}
	seconds, inTime := o.stamp()
	if !inTime {
		return false
	}
	var result struct {
		Objective   *float64
		Solution    json.RawMessage
		Iterations  float64
		Evaluations json.RawMessage
		Metrics     map[string]float64
	}
	switch err := json.Unmarshal(line, &result); {
	case o.overlong[stream]:
		o.refuse(line, "it is longer than 16 MiB")
	case err != nil:
		o.refuse(line, err.Error())
	case result.Objective == nil:
		o.refuse(line, "its objective is no number")
	case o.takeCount(line, string(result.Evaluations)):
		o.count(result.Iterations)
		if o.improve(seconds, *result.Objective); o.lastWasBest && result.Solution != nil && string(result.Solution) != "null" {
			o.Solution = result.Solution
		}
		if len(result.Metrics) > 0 && len(result.Metrics) <= maxMetrics {
			o.Metrics = result.Metrics
		}
		return true
	}
	return false
}

var (
	resultKey = regexp.MustCompile(`[{,]\s*["']?objective["']?\s*:`)
	numbers   = regexp.MustCompile(`[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
)

func (o *output) refuse(line []byte, cause string) {
	o.Malformed = cmp.Or(o.Malformed, fmt.Sprintf("cannot read the result line %.80q: %s", line, cause))
}

func (o *output) count(iterations float64) {
	o.Iterations = max(o.Iterations, int64(min(max(iterations, 0), 1<<53)))
}

func (o *output) improve(seconds, objective float64) {
	if rate := o.work.budget.WorkRate; rate > 0 {
		seconds = float64(o.Evaluations) / rate
	}
	if len(o.Trace) == 0 || o.sense.Better(objective, o.Objective()) {
		o.Trace, o.Solution = o.Trace.Add(seconds, o.Iterations, objective), nil
		o.TraceWork = o.TraceWork.Add(o.Evaluations)
	}
	o.lastWasBest = instances.Tie(objective, o.Objective())
}

func capture(pattern *regexp.Regexp, line []byte) (string, bool) {
	if pattern == nil {
		return "", false
	}
	match := pattern.FindSubmatch(line)
	if match == nil {
		return "", false
	}
	return strings.TrimSpace(string(match[len(match)-1])), true
}

func (o *output) readPatterns(line []byte) {
	objective, hasObjective := capture(o.objective, line)
	solution, hasSolution := capture(o.solution, line)
	iterations, hasIterations := capture(o.iterations, line)
	evaluations, hasEvaluations := capture(o.evaluations, line)
	if !hasObjective && !hasSolution && !hasIterations && !hasEvaluations {
		return
	}
	seconds, inTime := o.stamp()
	if !inTime {
		return
	}
	if hasEvaluations && !o.takeCount(line, evaluations) {
		return
	}
	if count, err := strconv.ParseFloat(iterations, 64); err == nil && !math.IsNaN(count) {
		o.count(count)
	}
	if v, err := strconv.ParseFloat(objective, 64); err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) {
		if !o.work.known && !o.takeCount(line, "") {
			return
		}
		o.improve(seconds, v)
	} else if hasObjective && !math.IsInf(v, 0) { // many solvers print inf until they have a solution
		o.refuse(line, "the pattern matched no number")
	}
	if hasSolution && o.lastWasBest {
		o.Solution, _ = json.Marshal(instances.Solution(Numbers(solution))) // an overflow leaves the result without a solution
	}
}

// Numbers returns those in a line of text.
func Numbers(line string) []float64 {
	found := []float64{}
	for _, number := range numbers.FindAllString(line, -1) {
		v, _ := strconv.ParseFloat(number, 64)
		found = append(found, v)
	}
	return found
}

// reached reports whether the target is met, with the solution if a pattern promises one.
func (o *output) reached(target *float64) bool {
	return target != nil && len(o.Trace) > 0 && !o.sense.Better(*target, o.Objective()) && (o.solution == nil || o.Solution != nil)
}
