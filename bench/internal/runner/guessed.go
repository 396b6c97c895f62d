package runner

import (
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/program"
)

var processStart = time.Now()

// nearbyFiles lists what a program might use, as the experiment first found it.
func (r *Runner) nearbyFiles(p *program.Program) []footprint.File {
	if files, known := r.nearby.Load(p.Checksum); known {
		return files.([]footprint.File)
	}
	files, cut := p.Guess(r.Files)
	if cut {
		r.sayOnce("cut", "warning: only the nearest %d files in %s are watched for changes; list others that matter in `depends`",
			footprint.MaxGuessed, p.Dir)
	}
	r.nearby.Store(p.Checksum, files)
	return files
}

// guessFiles stands in for an observation, after a run. Code must not have changed. Data that has is taken for
// output, since nothing else tells the two apart.
func (r *Runner) guessFiles(p *program.Program) ([]footprint.File, error) {
	files := slices.Clone(r.nearbyFiles(p))
	for i, file := range files {
		now, _ := footprint.StampOf(file.Path)
		if file.Role == "" {
			if _, _, err := r.Files.Confirm(file.Path, now); err != nil {
				return nil, err
			}
		} else if now.Modified > processStart.UnixNano() || now == (footprint.Stamp{}) {
			files[i] = footprint.File{Path: file.Path, Role: footprint.Output}
			r.sayOnce("output", "warning: files that change during the runs, such as %s, are taken for their output; "+
				"list any that is an input in `depends`", file.Path)
		}
	}
	return files, nil
}
