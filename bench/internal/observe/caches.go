package observe

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

// toolCache matches what Python and Go compile from sources, which count in their place, and the notes that Go
// and Java keep of their processes.
var toolCache = regexp.MustCompile(`/(__pycache__|hsperfdata_[^/]*|go/telemetry(/local)?)/[^/]*$|/[0-9a-f]{2}/[0-9a-f]{64}-[ad](/|$)`)

func isCache(path string) bool { return toolCache.MatchString(path) }

// isOutdatedCache is true for a compiled module that Python would take for current, although its source was edited
// afterwards: it compares whole seconds.
func isOutdatedCache(path string) bool {
	folder, name := filepath.Split(path)
	module, _, _ := strings.Cut(name, ".")
	if !strings.HasSuffix(folder, "/__pycache__/") || !strings.HasSuffix(name, ".pyc") {
		return false
	}
	cache, _ := footprint.StampOf(path)
	source, _ := footprint.StampOf(strings.TrimSuffix(folder, "__pycache__/") + module + ".py")
	return source.Modified > cache.Modified && source.Modified/1e9 == cache.Modified/1e9
}
