package spec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// ClockFlag is a Clock on the command line.
type ClockFlag solvers.Clock

// Set reads a clock's name.
func (c *ClockFlag) Set(written string) error {
	if !slices.Contains([]solvers.Clock{solvers.CPUClock, solvers.WallClock, solvers.WorkClock}, solvers.Clock(written)) {
		return errors.New("expected cpu, wall or work")
	}
	*c = ClockFlag(written)
	return nil
}

func (c *ClockFlag) String() string { return string(*c) }

// Type names the flag's value in help texts.
func (*ClockFlag) Type() string { return "cpu|wall|work" }

func (s *Spec) checkClock() {
	clock, rate := strict.At("clock"), strict.At("work_rate")
	switch {
	case !s.Doc.Sound(clock) || !s.Doc.Sound(rate):
	case s.Clock == solvers.WorkClock && s.WorkRate == nil:
		s.Doc.Refuse(clock, "`clock: work` needs `work_rate`, the evaluations that count as one second")
	case s.WorkRate == nil:
	case s.Clock != solvers.WorkClock:
		s.Doc.Refuse(rate, "`work_rate` needs `clock: work`; to try another clock, keep both and give `run --clock cpu`")
	case *s.WorkRate < 1e-3 || *s.WorkRate > 1e15:
		s.Doc.Refuse(rate, "`work_rate` must be from 0.001 to 1e15 evaluations a second")
	}
}

// Scales is a list of multiples of the time limits, as a command-line flag.
type Scales []float64

// Set reads numbers with commas between them.
func (s *Scales) Set(written string) error {
	var scales Scales
	for word := range strings.SplitSeq(written, ",") {
		scale, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
		if err != nil {
			return errors.New("expected numbers with commas between them, such as 0.1,1,10")
		}
		if err := checkScale(scale, scales); err != nil {
			return err
		}
		scales = append(scales, scale)
	}
	*s = scales
	return nil
}

func (s *Scales) String() string {
	var words []string
	for _, scale := range *s {
		words = append(words, text.Number(scale))
	}
	return strings.Join(words, ",")
}

// Type names the flag's value in help texts.
func (*Scales) Type() string { return "list" }

func checkScale(scale float64, earlier []float64) error {
	switch {
	case !(scale >= 1e-6 && scale <= 1000):
		return fmt.Errorf("a time scale must be from 0.000001 to 1000, found %s", text.Number(scale))
	case slices.Contains(earlier, scale):
		return fmt.Errorf("the time scale %s is listed twice", text.Number(scale))
	}
	return nil
}

func (s *Spec) checkScales() {
	at := strict.At("time_scales")
	if !s.Doc.Sound(at) {
		return
	}
	for i, scale := range s.TimeScales {
		if err := checkScale(scale, s.TimeScales[:i]); err != nil {
			s.Doc.Refuse(at.Index(i), "%v", err)
		}
	}
}
