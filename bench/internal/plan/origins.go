package plan

import (
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/program"
)

// Origins is what a run's record lacks to be checked or repeated: where its files were, and how its
// programs are called.
type Origins struct {
	Instances map[string]catalogue.Source `json:"instances"`          // by key
	Programs  map[string]*program.Program `json:"programs,omitempty"` // by checksum
	Checkers  map[string]string           `json:"checkers,omitempty"` // checksums, by a cell's task
}

// OriginsOf gathers the origins of jobs.
func OriginsOf(jobs []Job) Origins {
	o := Origins{map[string]catalogue.Source{}, map[string]*program.Program{}, map[string]string{}}
	var last *Task
	for _, job := range jobs {
		if job.Task == last {
			continue
		}
		last = job.Task
		o.Instances[job.Instance.Key()] = job.Instance
		if job.Program != nil {
			o.Programs[job.Program.Checksum] = job.Program
		}
		if job.Checker != nil {
			o.Programs[job.Checker.Checksum] = job.Checker
			o.Checkers[job.Jobs(0)[0].ID] = job.Checker.Checksum
		}
	}
	return o
}

// SourceOf finds an instance by its key in a plan, which may add its given facts or its name to that of its source.
func (o Origins) SourceOf(key string) (_ catalogue.Source, known bool) {
	for {
		source, known := o.Instances[key]
		end := strings.LastIndexAny(key, "(:")
		if known || end < 0 {
			return source, known
		}
		key = key[:end]
	}
}
