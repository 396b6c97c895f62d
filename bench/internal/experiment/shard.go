package experiment

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/plan"
)

// Shard is the I-th of N parts of a plan. Its zero value is the whole plan.
type Shard struct{ index, count int }

// Set reads I/N.
func (s *Shard) Set(written string) error {
	index, count, _ := strings.Cut(written, "/")
	s.index, _ = strconv.Atoi(index)
	s.count, _ = strconv.Atoi(count)
	if s.index < 1 || s.index > s.count {
		return fmt.Errorf("expected I/N with I from 1 to N, such as 2/3")
	}
	return nil
}

func (s *Shard) String() string {
	if s.count == 0 {
		return ""
	}
	return fmt.Sprint(s.index, "-of-", s.count)
}

// Type names the value in a flag's help.
func (*Shard) Type() string { return "I/N" }

// of deals the jobs out like cards, which gives each shard a like share of every instance.
func (s *Shard) of(jobs []plan.Job) []plan.Job {
	if s.count == 0 {
		return jobs
	}
	var own []plan.Job
	for at := s.index - 1; at < len(jobs); at += min(s.count, len(jobs)) {
		own = append(own, jobs[at])
	}
	return own
}
