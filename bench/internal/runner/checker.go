package runner

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

const checkerSeconds = 600

// uncaught matches the crashes of Python and Java, whose exit status is that of a refusal.
var uncaught = regexp.MustCompile(`(?m)^(Traceback \(most recent call last\)|Exception in thread )`)

// binaryFile is the stored form of a solution file that is no text.
type binaryFile struct {
	Base64 []byte `json:"base64"`
}

// encodeFile returns a file's content as a solution, from which decodeFile gets every byte back.
func encodeFile(content []byte) (solution json.RawMessage) {
	if utf8.Valid(content) {
		solution, _ = json.Marshal(string(content)) // neither can fail
	} else {
		solution, _ = json.Marshal(binaryFile{content})
	}
	return solution
}

func decodeFile(solution json.RawMessage) []byte {
	var written string
	var binary binaryFile
	if json.Unmarshal(solution, &written) != nil && json.Unmarshal(solution, &binary) == nil {
		return binary.Base64
	}
	return []byte(written)
}

// runChecker gives the checker a solution, in the forms that its command asks for.
func (w *worker) runChecker(ctx context.Context, job plan.Job, instancePath string, o Outcome) (supervise.Response, error) {
	values := map[string]string{"instance": instancePath, "stem": job.Stem(instancePath), "run": job.Token}
	objective := []byte("null")
	if len(o.Trace) > 0 {
		values["objective"] = text.Number(o.Trace[len(o.Trace)-1][2])
		objective = strconv.AppendFloat(nil, o.Trace[len(o.Trace)-1][2], 'g', -1, 64)
	}
	write := func(placeholder, name string, content []byte) (err error) {
		if values[placeholder], err = w.scratchFile(name); err != nil {
			return err
		}
		return os.WriteFile(values[placeholder], content, 0o666)
	}
	err := write("solution", "solution.json", fmt.Appendf(nil, `{"objective": %s, "solution": %s}`+"\n", objective, o.Solution))
	if err == nil && job.ChecksFile() {
		ending := ""
		if job.Program != nil { // a checker may tell formats by it
			written, _ := job.Fill(job.Program.Handling.SolutionFile, instancePath)
			ending = filepath.Ext(written)
		}
		err = write("solution_file", "written"+ending, decodeFile(o.Solution))
	}
	if err != nil {
		return supervise.Response{}, err
	}
	return w.start(ctx, job, job.Checker, supervise.Request{
		Args:     job.Checker.Expand(func(name string) (string, bool) { return values[name], true }),
		Format:   output.Format{Budget: solvers.Budget{Seconds: checkerSeconds, WallClock: true}},
		Handling: program.Handling{NoTerminal: true},
	})
}

// check lets a custom problem's checker judge a solution. Status 0 accepts it and 1 calls it infeasible.
// value is the objective that it printed, if it accepted the solution and printed one.
func (w *worker) check(ctx context.Context, job plan.Job, instancePath string, o Outcome) (value *float64, err error) {
	r, err := w.runChecker(ctx, job, instancePath, o)
	word := output.NoNumber.FindString(r.Figures)
	switch printed := output.Numbers(r.Figures); {
	case r.Stop != solvers.StopFinished:
		o.fail(study.CheckerFailed, "the checker did not end within %d s", checkerSeconds)
	case r.Exit == 1 && !uncaught.MatchString(r.Log):
		o.fail(study.Infeasible, "the checker refused the solution%s", lastLine(r.Log))
	case r.Exit != 0 || r.Malformed != "":
		o.fail(study.CheckerFailed, "the checker failed: %s %s%s", r.Ending, r.Malformed, lastLine(r.Log))
	case len(r.Trace) > 0:
		value = new(r.Objective())
	case strings.EqualFold(word, "nan") || word != "" && len(printed) == 0 || len(printed) == 1 && math.IsInf(printed[0], 0):
		o.fail(study.CheckerFailed, "the checker's line %.200q has no finite objective, so it verifies nothing", r.Figures)
	case len(printed) == 1:
		value = &printed[0]
	case len(printed) > 1:
		o.fail(study.CheckerFailed,
			"cannot tell the objective in the checker's line %.200q; print it alone, or print no number to standard output", r.Figures)
	case len(o.Trace) == 0:
		o.fail(study.CheckerFailed, "neither the program nor the checker printed an objective")
	}
	return value, err
}

// checkReported holds the checker's objective, if it prints one, against the reported one.
func (w *worker) checkReported(ctx context.Context, job plan.Job, instancePath string, o Outcome) error {
	value, err := w.check(ctx, job, instancePath, o)
	if reported := o.Trace[len(o.Trace)-1][2]; o.Status == study.OK {
		o.confirm(reported, *cmp.Or(value, &reported))
	}
	return err
}

// checkFile takes the checker's word for what a solution file is worth. Where the program said otherwise, its
// trace cannot be trusted, and the result dates from when the file was read.
func (w *worker) checkFile(ctx context.Context, job plan.Job, instancePath string, o *Outcome, r supervise.Response) error {
	o.Solution = encodeFile(r.File)
	value, err := w.check(ctx, job, instancePath, *o)
	if o.Status != study.OK {
		return err
	}
	if value != nil && (len(o.Trace) == 0 || !output.Agrees(r.Objective(), *value)) {
		if len(o.Trace) > 0 {
			o.Warnings = append(o.Warnings,
				fmt.Sprintf("it reported %s, but the checker's %s counts", text.Number(r.Objective()), text.Number(*value)))
		}
		seconds := job.Budget.Elapsed(r.FileSeconds, r.FileSeconds, o.Evaluations)
		o.Trace, o.TraceWork = solvers.Trace{}.Add(seconds, o.Iterations, *value), nil
	}
	o.Verified = true
	o.accept(*cmp.Or(value, &o.Trace[len(o.Trace)-1][2]))
	return err
}
