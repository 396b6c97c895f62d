package supervise

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/solvers"
)

// usage is that of a whole process tree.
type usage struct {
	cpu    time.Duration
	memory int64 // with shared pages counted for each process
	peak   int64 // the most memory so far, with shared pages counted once
	// ignoresChildren is whether a process ignores SIGCHLD, and sampled whether such a one has children.
	ignoresChildren, sampled bool
}

// exit is how the first process of a tree ended.
type exit struct {
	status int
	words  string
}

// firstSilence is how long a run without a time limit may make no progress before that is said.
var firstSilence = 10 * time.Second

// watcher follows one process tree until all of it is gone.
type watcher struct {
	Request
	out     *output.Reader
	tree    *tree
	started time.Time
	stop    solvers.Stop
	stopped time.Time // zero unless it was told to stop
	open    int       // streams
	// outlived is whether processes were left when the first had ended and they had had their grace.
	outlived bool

	file       solutionFile
	fileAtStop []byte
	fileMoment output.Moment // of fileAtStop

	silent      func(time.Duration)
	saidSilence time.Duration

	wall     time.Duration // known once the tree has ended
	active   time.Duration // until the first process ended, or the last output came
	used     usage
	sampled  bool // at any look
	measured time.Time
	// The CPU time at the start of the current second, which tells a starved program from one asleep.
	secondCPU   time.Duration
	secondStart time.Time
}

// watch runs a program. When it returns, no process of the program is left.
func watch(ctx context.Context, request Request, silent func(time.Duration)) Response {
	ends, connectErr := connect(request.Handling)
	defer func() { go closeAll(ends.read[:]) }() // while the response is on its way
	w := &watcher{Request: request, open: len(ends.read), silent: silent}
	var err error
	w.out, err = output.NewReader(request.Format, w.stamp, request.Handling.SolutionFile != "")
	if path := request.Handling.SolutionFile; path != "" {
		w.file = newSolutionFile(path)
	}
	w.started, w.secondStart = time.Now(), time.Now()
	err = cmp.Or(err, connectErr)
	if err == nil {
		w.tree, err = request.begin(ends)
	}
	closeAll(ends.child[:])
	if err != nil {
		return Response{Stop: solvers.StopFinished, Exit: -1, Ending: "it could not be started: " + err.Error()}
	}
	chunks, done := make(chan chunk, 4), make(chan struct{})
	defer close(done)
	for stream, from := range ends.read {
		go forward(stream, from, chunks, done)
	}
	if ends.terminal {
		spare.refill()
	}
	end := w.follow(ctx, chunks)
	if w.wall = time.Since(w.started); w.stop == "" {
		w.wall = w.active
	}
	final := w.tree.finish()
	w.used.cpu, w.tree = max(w.used.cpu, final.cpu), nil
	w.drain(chunks)
	w.out.EndStreams(w.stopped, end.status < 0 || end.status > 128)
	w.collectFile()
	switch {
	case w.stop != "":
	case w.out.Stop() != "": // whether its line or its end was noticed first
		w.stop = w.out.Stop()
	case w.Memory > 0 && final.peak > w.Memory:
		w.stop = solvers.StopMemory
	case w.overTime(w.elapsed()):
		w.stop = solvers.StopTime
	}
	findings := w.out.Finish()
	if w.sampled {
		findings.Warnings = append(findings.Warnings,
			"a process ignores SIGCHLD, so its children's CPU time was sampled, and may lack some milliseconds for each")
	}
	if w.outlived {
		findings.Warnings = append(findings.Warnings, "it left processes behind that did not end within `grace`, so any further "+
			"result of theirs is lost; let it wait for them, or end them")
	}
	return Response{
		Findings: findings, Stop: cmp.Or(w.stop, solvers.StopFinished), Exit: end.status, Ending: end.words, PeakMemory: final.peak,
		Ended:      cmp.Or(w.stopped, w.started.Add(w.wall)),
		CPUSeconds: w.used.cpu.Seconds(), WallSeconds: w.wall.Seconds(),
	}
}

func (w *watcher) receive(c chunk) {
	if c.data == nil {
		w.open--
		return
	}
	w.out.Feed(c.stream, c.data)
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
	if w.file.path == "" {
		return
	}
	content, at := w.file.content(), w.stamp()
	unchanged := w.fileAtStop != nil && bytes.Equal(content, w.fileAtStop)
	if unchanged || at.Late {
		w.out.ReadFile(w.fileAtStop, w.fileMoment)
	}
	if !unchanged {
		w.out.ReadFile(content, at)
	}
	w.out.EndFile()
}

// follow reads output and enforces the limits until the tree ends. After a stop, or the normal end of the first
// process, the others have the grace period, since a wrapper may end before the solver behind it has spoken.
func (w *watcher) follow(ctx context.Context, chunks <-chan chunk) (end exit) {
	cancelled := ctx.Done()
	var gone <-chan struct{}
	var graceOver <-chan time.Time
	look := time.NewTimer(w.untilNextLook())
	defer look.Stop()
	for {
		select {
		case end = <-w.tree.ended:
			w.active, gone = time.Since(w.started), w.tree.gone
			if w.stop == "" && !w.Handling.IsNormalEnd(end.status) {
				return end
			} else if w.stop == "" {
				graceOver = time.After(w.grace())
			}
		case <-graceOver:
			if w.outlived = w.stop == ""; w.outlived {
				return end
			}
		case <-gone:
			return end
		case c := <-chunks:
			if w.receive(c); c.data != nil {
				w.active = time.Since(w.started)
			}
			if stop := w.out.Stop(); w.stop == "" && stop != "" {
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
			if stop := cmp.Or(w.out.Stop(), w.exceeded()); stop != "" {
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
	silence, _ := w.out.Quiet()
	if w.Budget.RealSeconds() == 0 && silence >= max(firstSilence, 2*w.saidSilence) {
		w.saidSilence = silence
		w.silent(silence)
	}
}

func (w *watcher) end(stop solvers.Stop, look *time.Timer) {
	if w.file.path != "" {
		w.fileAtStop, w.fileMoment = w.file.content(), output.Moment{Seconds: w.withinLimit(w.elapsed())}
	}
	w.stop, w.stopped = stop, time.Now()
	if stop == solvers.StopMemory {
		look.Reset(0)
		return
	}
	if w.Handling.StopSignal != program.NoSignal {
		w.tree.terminate()
	}
	look.Reset(w.grace())
}
