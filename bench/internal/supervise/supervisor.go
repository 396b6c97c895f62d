// Package supervise runs other people's programs under limits that hold: it starts, watches, signals and
// measures their processes.
package supervise

import (
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/tabulab/tabulab/bench/internal/observe"
	"github.com/tabulab/tabulab/solvers"
)

// Command is the hidden command that makes this program a supervisor.
const Command = "supervise"

// Supervisor is a copy of this program that runs external programs, one at a time. Being a process
// of its own, it can tell one run's descendants from another's, and it outlives a harness that is
// killed long enough to end them.
type Supervisor struct {
	process   *exec.Cmd
	input     io.Closer
	requests  *gob.Encoder
	responses *gob.Decoder
	observer  *observe.Observer
	refusal   string // why there is no observer
}

// StartSupervisor starts one.
func StartSupervisor() (*Supervisor, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	process := exec.Command(self, Command)
	process.Stderr, process.SysProcAttr = os.Stderr, ownGroup() // Ctrl-C is for the harness alone
	input, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	s := &Supervisor{process: process, input: input, requests: gob.NewEncoder(input), responses: gob.NewDecoder(output)}
	if s.observer, s.refusal, err = observe.Start(process); err != nil {
		return nil, fmt.Errorf("the process that supervises programs was stopped: %w", err)
	}
	return s, nil
}

// wireRequest exists because gob cannot tell a pointer to 0 from none.
type wireRequest struct {
	Request
	HasTarget bool
}

// wireResponse is a run's end, or else word that it has been silent for so long.
type wireResponse struct {
	Response
	Silence time.Duration
}

// Run runs a program. It calls silent now and then while one without a time limit makes no
// progress. An interruption ends the supervisor too.
func (s *Supervisor) Run(ctx context.Context, request Request, silent func(time.Duration)) (Response, error) {
	if !request.Observe {
		return s.exchange(ctx, request, silent)
	} else if s.observer == nil {
		return Response{Seen: observe.Seen{Blind: s.refusal}}, nil
	}
	wanted, abandon := context.WithCancel(ctx)
	defer abandon()
	started := time.Now()
	s.observer.Begin(request.Dir, request.Scratch, func() {
		if time.Since(started) < request.AbandonWithin {
			abandon()
		}
	})
	response, err := s.exchange(wanted, request, silent)
	response.Seen = s.observer.Finish()
	if wanted.Err() != nil && ctx.Err() == nil {
		return Response{Seen: response.Seen, Abandoned: true}, nil
	}
	if !response.Ended.After(response.Seen.Interrupted) { // by the signals that end it
		response.Seen.Interrupted = time.Time{}
	}
	response.PeakMemory = max(response.PeakMemory, response.Seen.PeakMemory)
	return response, err
}

func (s *Supervisor) exchange(ctx context.Context, request Request, silent func(time.Duration)) (Response, error) {
	defer context.AfterFunc(ctx, func() { s.input.Close() })()
	var response Response
	err := s.requests.Encode(wireRequest{request, request.Budget.Target != nil})
	for err == nil {
		var wire wireResponse
		err = s.responses.Decode(&wire)
		if wire.Silence == 0 {
			response = wire.Response
			break
		}
		silent(wire.Silence)
	}
	if ctx.Err() != nil {
		return response, ctx.Err()
	} else if err != nil {
		return response, fmt.Errorf("the process that supervises %s was stopped: %w", request.Args[0], err)
	}
	return response, nil
}

// Close waits until the supervisor and all that it started have gone.
func (s *Supervisor) Close() {
	s.input.Close()
	_ = s.process.Wait() // Run has reported any fault

}

// Serve answers requests until its input ends or the context is cancelled.
func Serve(ctx context.Context, input io.Reader, output io.Writer) error {
	if err := prepareSupervisor(); err != nil {
		return err
	}
	launch, leave := observe.Offer()
	defer leave()
	runtime.GOMAXPROCS(1) // it mostly waits, and idle threads would spin on the solvers' cores
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	requests := make(chan Request)
	go func() {
		defer cancel()
		for decoder := gob.NewDecoder(input); ; {
			var wire wireRequest
			if decoder.Decode(&wire) != nil {
				return
			}
			if wire.HasTarget && wire.Budget.Target == nil {
				wire.Budget.Target = new(0.0)
			}
			requests <- wire.Request
		}
	}()
	for encoder := gob.NewEncoder(output); ; {
		select {
		case <-ctx.Done():
			return nil
		case request := <-requests:
			request.launch = launch
			response := watch(ctx, request, func(silence time.Duration) {
				_ = encoder.Encode(wireResponse{Silence: silence}) // a fault shows at the run's end
			})
			if response.Stop == solvers.StopFinished && response.Exit < 0 {
				// The signal may be a scheduler's, and still on its way to this process. The run is then
				// interrupted and has not crashed, so wait for it.
				time.Sleep(100 * time.Millisecond)
			}
			if ctx.Err() != nil {
				return nil
			}
			if err := encoder.Encode(wireResponse{Response: response}); err != nil {
				return err
			}
		}
	}
}
