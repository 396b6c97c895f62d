package external

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// Request is one start of a program.
type Request struct {
	Path, Dir string
	Args      []string
	Patterns  Patterns
	Handling  Handling // with its placeholders filled and its paths absolute
	Length    int      // of a sparse solution; 0 if unknown
	Sense     instances.Sense
	Budget    solvers.Budget
	Memory    int64
	Grace     float64
	Echo      bool // pass the output on to standard error
}

// Response is what became of a Request.
type Response struct {
	Findings
	Stop                    solvers.Stop
	Exit                    int    // the status of a program that finished by itself; −1 after a signal
	Ending                  string // the same in words, or why it did not start
	CPUSeconds, WallSeconds float64
}

// usage is that of a whole process tree.
type usage struct {
	cpu    time.Duration
	memory int64 // with shared pages counted for each process
	// ignoresChildren is whether a process ignores SIGCHLD, and sampled whether such a one has children.
	ignoresChildren, sampled bool
}

// ending is how the first process of a tree ended.
type ending struct {
	status int
	words  string
}

// firstSilence is how long a run without a time limit may make no progress before that is said.
var firstSilence = 10 * time.Second

// watcher follows one process tree until all of it is gone.
type watcher struct {
	Request
	*output
	tree    *tree
	started time.Time
	stop    solvers.Stop
	stopped time.Time // zero unless it was told to stop
	open    int       // streams

	file       solutionFile
	fileAtStop []byte
	fileMoment moment // of fileAtStop

	silent      func(time.Duration)
	saidSilence time.Duration

	wall     time.Duration // known once the tree has ended
	used     usage
	measured time.Time
	// The CPU time at the start of the current second, which tells a starved program from one asleep.
	secondCPU   time.Duration
	secondStart time.Time
}

// watch runs a program. When it returns, no process of the program is left.
func watch(ctx context.Context, request Request, silent func(time.Duration)) Response {
	out, err := newOutput(request)
	ends, connectErr := connect(request.Handling)
	defer closeAll(ends.read[:])
	w := &watcher{Request: request, output: out, open: len(ends.read), silent: silent}
	if path := request.Handling.SolutionFile; path != "" {
		w.file = newSolutionFile(path)
	}
	w.started, w.secondStart = time.Now(), time.Now()
	err = cmp.Or(err, connectErr)
	if err == nil {
		w.tree, err = start(request, ends)
	}
	closeAll(ends.child[:])
	if err != nil {
		return Response{Stop: solvers.StopFinished, Exit: -1, Ending: "it could not be started: " + err.Error()}
	}
	out.stamp = w.stamp
	if request.Budget.WorkRate > 0 {
		w.Budget.Seconds = 0 // the tally keeps the work clock, and the watcher only the real ones
	}
	chunks, done := make(chan chunk, 4), make(chan struct{})
	defer close(done)
	for stream, from := range ends.read {
		go forward(stream, from, chunks, done)
	}
	end := w.follow(ctx, chunks)
	w.wall = time.Since(w.started)
	final := w.tree.finish()
	w.used.cpu, w.tree = max(w.used.cpu, final.cpu), nil
	w.drain(chunks)
	w.endStreams(w.stopped, end.status < 0 || end.status > 128)
	w.collectFile()
	switch {
	case w.stop != "":
	case w.stopByOutput() != "": // whether its line or its end was noticed first
		w.stop = w.stopByOutput()
	case w.Memory > 0 && final.memory > w.Memory:
		w.stop = solvers.StopMemory
	case w.Budget.Seconds > 0 && w.elapsed() > w.deadline():
		w.stop = solvers.StopTime
	}
	return Response{
		Findings: out.findings(), Stop: cmp.Or(w.stop, solvers.StopFinished), Exit: end.status, Ending: end.words,
		CPUSeconds: w.used.cpu.Seconds(), WallSeconds: w.wall.Seconds(),
	}
}

func (w *watcher) receive(c chunk) {
	if c.data == nil {
		w.open--
		return
	}
	w.feed(c.stream, c.data)
	if w.Echo {
		_, _ = os.Stderr.Write(c.data) // a closed screen must not end the run
	}
}

// drain reads what the tree left in its streams. A process that escaped, where the system lets it,
// must not hold them open for ever.
func (w *watcher) drain(chunks <-chan chunk) {
	patience := time.NewTimer(5 * time.Second)
	defer patience.Stop()
	for w.open > 0 {
		select {
		case c := <-chunks:
			w.receive(c)
		case <-patience.C:
			return
		}
	}
}

// collectFile reads the solution file. What the program wrote after it was told to stop is late.
func (w *watcher) collectFile() {
	if !w.awaitFile {
		return
	}
	content, at := w.file.content(), w.stamp()
	unchanged := !w.stopped.IsZero() && bytes.Equal(content, w.fileAtStop)
	if unchanged || at.late {
		w.readFile(w.fileAtStop, w.fileMoment)
	}
	if !unchanged {
		w.readFile(content, at)
	}
	w.awaitFile = false
	if len(w.Trace) > 0 && w.Solution == nil && w.entries == nil && !w.Decides() {
		w.warn(noSolution, "`solution_file` held no solution for its best value in time, so that value is not verified")
	}
}

// follow reads output and enforces the limits until the first process ends. After a stop, the whole
// tree has the grace period, since a wrapper may die before the solver behind it has spoken.
func (w *watcher) follow(ctx context.Context, chunks <-chan chunk) (end ending) {
	cancelled := ctx.Done()
	var gone <-chan struct{}
	look := time.NewTimer(w.untilNextLook())
	defer look.Stop()
	for {
		select {
		case end = <-w.tree.ended:
			if w.stop == "" {
				return end
			}
			gone = w.tree.gone
		case <-gone:
			return end
		case c := <-chunks:
			w.receive(c)
			if stop := w.stopByOutput(); w.stop == "" && stop != "" {
				w.end(stop, look)
			}
		case <-cancelled:
			w.stop, cancelled = solvers.StopInterrupted, nil
			look.Reset(0)
		case <-look.C:
			if w.stop != "" { // the grace period is over
				w.tree.kill()
				look.Reset(10 * time.Millisecond)
				continue
			}
			for range len(chunks) { // these were printed before this look
				w.receive(<-chunks)
			}
			if stop := cmp.Or(w.stopByOutput(), w.exceeded()); stop != "" {
				w.end(stop, look)
			} else {
				w.noteSilence()
				look.Reset(w.untilNextLook())
			}
		}
	}
}

// noteSilence speaks each time that the silence of a run without a time limit has doubled.
func (w *watcher) noteSilence() {
	silence := time.Since(w.progressed)
	if w.Budget.Seconds == 0 && silence >= max(firstSilence, 2*w.saidSilence) {
		w.saidSilence = silence
		w.silent(silence)
	}
}

// stopByOutput returns the reason to stop that the program's lines give, if any.
func (w *watcher) stopByOutput() solvers.Stop {
	switch {
	case w.reached():
		return solvers.StopTarget
	case w.work.passed != "":
		return w.work.passed
	case w.settled(): // by a line that cannot be counted
		return solvers.StopBackstop
	}
	return ""
}

func (w *watcher) end(stop solvers.Stop, look *time.Timer) {
	if w.awaitFile {
		w.fileAtStop, w.fileMoment = w.file.content(), moment{seconds: w.withinLimit(w.elapsed())}
	}
	w.stop, w.stopped = stop, time.Now()
	if stop == solvers.StopMemory {
		look.Reset(0)
		return
	}
	if w.Handling.StopSignal != NoSignal {
		w.tree.terminate()
	}
	look.Reset(time.Duration(w.Grace * float64(time.Second)))
}
