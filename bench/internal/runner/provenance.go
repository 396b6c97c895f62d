package runner

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"sync"
)

const module = "github.com/tabulab/tabulab"

// Version returns tabulab's version as the Go toolchain stamped it, also inside another program.
var Version = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" {
				return m.Version
			}
		}
	}
	return "(devel)"
})

// machine describes the kind of machine. It leaves out the host's name, so that equal nodes of a
// cluster count as one, and a published store tells nothing private.
var machine = sync.OnceValue(func() string {
	platform := runtime.GOOS + "/" + runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	if model := regexp.MustCompile(`(?m)^model name\s*:\s*(.+)$`).FindSubmatch(info); model != nil {
		return fmt.Sprintf("%s, %s", model[1], platform)
	}
	return platform
})
