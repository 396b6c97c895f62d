package fingerprint

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	heading = "# problem, solver, revision, sample, digest. Add lines with -record; never change one.\n"
	advice  = "run `go test -run Revision -record` in this package"
)

// ledger is a file of fingerprints that can only grow.
type ledger struct {
	path      string
	content   string
	digests   map[string]string
	recording bool
}

func openLedger(path string, recording bool) (*ledger, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		content = []byte(heading)
	} else if err != nil {
		return nil, err
	}
	l := &ledger{path: path, content: strings.TrimSpace(string(content)), digests: map[string]string{}, recording: recording}
	for at, line := range strings.Split(l.content, "\n") {
		fields := strings.Fields(line)
		if len(fields) == 0 || strings.HasPrefix(line, "#") {
			continue
		}
		key := strings.Join(fields[:len(fields)-1], " ")
		if len(fields) != 5 || l.digests[key] != "" {
			return nil, fmt.Errorf("%s:%d: expected a problem, solver, revision and sample that no other line has, and a digest", path, at+1)
		}
		l.digests[key] = fields[4]
	}
	return l, nil
}

// check compares a digest with the stored one. While recording, it adds one that is missing.
func (l *ledger) check(key, digest string) error {
	switch stored := l.digests[key]; {
	case stored == digest:
		return nil
	case stored != "":
		return fmt.Errorf("%s: the results have changed. If that is meant, count the solver's Revision up and %s", key, advice)
	case !l.recording:
		return fmt.Errorf("%s: %s has no fingerprint for it; %s", key, l.path, advice)
	}
	l.digests[key] = digest
	l.content += "\n" + key + " " + digest
	if err := os.MkdirAll(filepath.Dir(l.path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(l.path, []byte(l.content+"\n"), 0o666)
}
