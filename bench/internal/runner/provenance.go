package runner

import (
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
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
	if name := processor(); name != "" {
		return name + ", " + platform
	}
	return platform
})

var (
	modelName = regexp.MustCompile(`(?m)^model name[ \t]*:[ \t]*(\S.*)$`)
	armCore   = regexp.MustCompile(`(?ms)^CPU implementer\s*:\s*(\w+).*?^CPU part\s*:\s*(\w+)`)
)

// linuxProcessor names the processor from /proc/cpuinfo, or else the board from the device tree. On ARM
// it lists each kind of core, since a model name there tells only the architecture.
func linuxProcessor(cpuinfo, board string) string {
	var cores []string
	for _, core := range armCore.FindAllStringSubmatch(cpuinfo, -1) {
		cores = append(cores, fmt.Sprintf("implementer %s part %s", core[1], core[2]))
	}
	if len(cores) > 0 {
		slices.Sort(cores)
		return "ARM " + strings.Join(slices.Compact(cores), " + ")
	}
	if model := modelName.FindStringSubmatch(cpuinfo); model != nil {
		return model[1]
	}
	return strings.Trim(board, "\x00 \n")
}
