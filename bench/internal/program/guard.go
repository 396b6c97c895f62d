package program

import (
	"os"
	"sync"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

// Guard notices files that change during an experiment. It reads a file again only when its size or
// time has changed. It is safe for concurrent use.
type Guard struct{ checked sync.Map }

// Check returns an error if a file no longer has its pinned content.
func (g *Guard) Check(files ...footprint.File) error {
	type state struct {
		footprint.File
		size, modified int64
	}
	for _, file := range files {
		info, err := os.Stat(file.Path)
		if err != nil {
			return err
		}
		now := state{file, info.Size(), info.ModTime().UnixNano()}
		if _, known := g.checked.Load(now); known {
			continue
		}
		if content, err := footprint.Checksum(file.Path); err != nil || content != file.SHA256 {
			return footprint.ChangedError{Path: file.Path}
		}
		g.checked.Store(now, true)
	}
	return nil
}
