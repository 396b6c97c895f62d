package supervise

import (
	"io"
	"os"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
)

// solutionFile is where a program leaves its answer.
type solutionFile struct {
	path  string
	stale os.FileInfo // of what was there before the run
}

func newSolutionFile(path string) solutionFile {
	const resolution = 20 * time.Millisecond // of a file's time, within which a rewrite would not show
	stale, err := os.Stat(path)
	if err != nil {
		return solutionFile{path: path}
	}
	time.Sleep(min(resolution, resolution-time.Since(stale.ModTime())))
	return solutionFile{path, stale}
}

// content returns nil unless this run has written the file.
func (f solutionFile) content() []byte {
	info, err := os.Stat(f.path)
	if err != nil || !info.Mode().IsRegular() || f.stale != nil && info.ModTime().Equal(f.stale.ModTime()) && info.Size() == f.stale.Size() {
		return nil
	}
	file, err := os.Open(f.path)
	if err != nil {
		return nil
	}
	defer file.Close()
	content, _ := io.ReadAll(io.LimitReader(file, output.MaxFileBytes+1)) // what cannot be read fails verification
	return content
}
