package supervise

import (
	"cmp"
	"time"

	"github.com/tabulab/tabulab/bench/internal/cores"
	"github.com/tabulab/tabulab/bench/internal/observe"
	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/solvers"
)

// Request is one start of a program.
type Request struct {
	Path, Dir string
	Args      []string
	output.Format
	Handling program.Handling // with its placeholders filled and its paths absolute
	Memory   int64
	Grace    float64
	Echo     bool // pass the output on to standard error
	Observe  bool
	// An observed run is abandoned if it is interrupted within this time, since it has to be made again anyway.
	AbandonWithin time.Duration
	Scratch       string // the run's own folder, if it has one
	Cores         []int  // that it is pinned to

	launch func(start func()) // see observe.Offer
}

// Response is what became of a Request.
type Response struct {
	output.Findings
	Stop                    solvers.Stop
	Exit                    int    // the status of a program that finished by itself; −1 after a signal
	Ending                  string // the same in words, or why it did not start
	CPUSeconds, WallSeconds float64
	Ended                   time.Time // when it was told to stop, or else ended
	PeakMemory              int64     // 0 if it is not known
	// Seen is Blind, and the program has not been started, if there is no observer.
	Seen      observe.Seen
	Abandoned bool // and so is the supervisor, which must be closed
}

func (r Request) grace() time.Duration { return time.Duration(r.Grace * float64(time.Second)) }

// begin starts the first process.
func (r Request) begin(ends *plumbing) (t *tree, err error) {
	pinned := func() {
		pinErr := cores.On(r.Cores, func() { t, err = start(r, ends) })
		if t == nil {
			err = cmp.Or(err, pinErr)
		}
	}
	if r.Observe {
		r.launch(pinned)
	} else {
		pinned()
	}
	return t, err
}
