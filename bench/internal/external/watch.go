package external

import (
	"cmp"
	"context"
	"os"
	"sync"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// Request is one start of a program.
type Request struct {
	Path, Dir string
	Args      []string
	Patterns  Patterns
	Sense     instances.Sense
	Budget    solvers.Budget
	Memory    int64
	Grace     float64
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
	memory int64
}

// ending is how the first process of a tree ended.
type ending struct {
	status int
	words  string
}

type chunk struct {
	stream int
	data   []byte // nil at the end of the stream
}

// watcher follows one process tree until all of it is gone.
type watcher struct {
	Request
	*output
	tree    *tree
	started time.Time
	stop    solvers.Stop

	used     usage
	measured time.Time
	// The CPU time at the start of the current second, which tells a starved program from one asleep.
	secondCPU   time.Duration
	secondStart time.Time
}

var buffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

func forward(stream int, pipe *os.File, chunks chan<- chunk) {
	buffer := buffers.Get().(*[32 << 10]byte)
	defer buffers.Put(buffer)
	for {
		n, err := pipe.Read(buffer[:])
		if n > 0 {
			chunks <- chunk{stream, append([]byte(nil), buffer[:n]...)}
		}
		if err != nil {
			chunks <- chunk{stream: stream}
			return
		}
	}
}

// watch runs a program. When it returns, no process of the program is left.
func watch(ctx context.Context, request Request) Response {
	out, err := newOutput(request.Sense, request.Patterns)
	stdout, childOut, errOut := os.Pipe()
	stderr, childErr, errErr := os.Pipe()
	defer stdout.Close()
	defer stderr.Close()
	w := &watcher{Request: request, output: out, started: time.Now(), secondStart: time.Now()}
	if err = cmp.Or(err, errOut, errErr); err == nil {
		w.tree, err = start(request, childOut, childErr)
	}
	childOut.Close()
	childErr.Close()
	if err != nil {
		return Response{Stop: solvers.StopFinished, Exit: -1, Ending: "it could not be started: " + err.Error()}
	}
	out.stamp = w.stamp
	out.work = tally{budget: request.Budget, risen: w.started}
	if request.Budget.WorkRate > 0 {
		w.Budget.Seconds = 0 // the tally keeps the work clock, and the watcher only the real ones
	}
	chunks := make(chan chunk, 4)
	go forward(0, stdout, chunks)
	go forward(1, stderr, chunks)
	end, open := w.follow(ctx, chunks)
	wall := time.Since(w.started)
	final := w.tree.finish()
	w.used.cpu, w.tree = max(w.used.cpu, final.cpu), nil
	// A process that escaped, where the system lets it, must not hold the pipes open for ever.
	defer time.AfterFunc(time.Second, func() { stdout.Close(); stderr.Close() }).Stop()
	for open > 0 {
		open -= w.take(<-chunks)
	}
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
		CPUSeconds: w.used.cpu.Seconds(), WallSeconds: wall.Seconds(),
	}
}

// take returns 1 if the chunk ends its stream.
func (w *watcher) take(c chunk) int {
	if w.feed(c.stream, c.data); c.data == nil {
		return 1
	}
	return 0
}

// follow reads output and enforces the limits until the first process ends. It also returns how
// many streams are still open.
func (w *watcher) follow(ctx context.Context, chunks <-chan chunk) (ending, int) {
	open, cancelled := 2, ctx.Done()
	look := time.NewTimer(w.untilNextLook())
	defer look.Stop()
	for {
		select {
		case end := <-w.tree.ended:
			return end, open
		case c := <-chunks:
			open -= w.take(c)
			if stop := w.stopByOutput(); w.stop == "" && stop != "" {
				w.end(stop, look)
			}
		case <-cancelled:
			w.stop, cancelled = solvers.StopInterrupted, nil
			w.tree.kill()
		case <-look.C:
			if w.stop != "" { // the grace period is over
				w.tree.kill()
				continue
			}
			for range len(chunks) { // these were printed before this look
				open -= w.take(<-chunks)
			}
			if stop := cmp.Or(w.stopByOutput(), w.exceeded()); stop != "" {
				w.end(stop, look)
			} else {
				look.Reset(w.untilNextLook())
			}
		}
	}
}

// stopByOutput returns the reason to stop that the program's lines give, if any.
func (w *watcher) stopByOutput() solvers.Stop {
	switch {
	case w.reached(w.Budget.Target):
		return solvers.StopTarget
	case w.work.spent:
		return w.work.limitStop()
	case w.settled(): // by a line that cannot be counted
		return solvers.StopBackstop
	}
	return ""
}

func (w *watcher) end(stop solvers.Stop, look *time.Timer) {
	if w.stop = stop; stop == solvers.StopMemory {
		w.tree.kill()
	} else {
		w.tree.terminate()
	}
	look.Reset(time.Duration(w.Grace * float64(time.Second)))
}

// elapsed returns the run's time by its own clock.
func (w *watcher) elapsed() time.Duration {
	if w.tree != nil && time.Since(w.measured) > 200*time.Microsecond {
		now := w.tree.usage(time.Since(w.started))
		w.used, w.measured = usage{max(w.used.cpu, now.cpu), now.memory}, time.Now()
	}
	if w.Budget.WallClock || !TreeLimits {
		return time.Since(w.started)
	}
	return w.used.cpu
}

// deadline lets a program that watches the clock itself print its result at the limit.
func (w *watcher) deadline() time.Duration {
	return w.Budget.Time() + max(10*time.Millisecond, w.Budget.Time()/100)
}

func (w *watcher) stamp() (float64, bool) {
	if w.stop != "" {
		return 0, false
	}
	elapsed := w.elapsed()
	return elapsed.Seconds(), w.Budget.Seconds == 0 || elapsed <= w.deadline()
}

func (w *watcher) exceeded() solvers.Stop {
	limit := w.Budget.Time()
	switch elapsed := w.elapsed(); {
	case w.Memory > 0 && w.used.memory > w.Memory:
		return solvers.StopMemory
	case limit > 0 && elapsed >= w.deadline():
		return solvers.StopTime
	case limit == 0 && !NeedsCount(w.Budget) || time.Since(w.secondStart) < time.Second:
		return ""
	}
	asleep := w.used.cpu-w.secondCPU < time.Since(w.secondStart)/20
	w.secondCPU, w.secondStart = w.used.cpu, time.Now()
	if limit == 0 {
		return w.stalled(asleep)
	}
	if asleep && time.Since(w.started) > 2*limit+time.Second {
		return solvers.StopBackstop
	}
	return ""
}

// untilNextLook gets shorter towards the limit, as if eight threads were using up the time.
func (w *watcher) untilNextLook() time.Duration {
	wait := 100 * time.Millisecond
	if w.Memory > 0 {
		wait = 10 * time.Millisecond
	}
	spent := w.used.cpu
	if w.Budget.WallClock || !TreeLimits {
		spent = time.Since(w.started)
	}
	if w.Budget.Seconds > 0 {
		wait = min(wait, max((w.deadline()-spent)/8, 2*time.Millisecond))
	}
	return wait
}
