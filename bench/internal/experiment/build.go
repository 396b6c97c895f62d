package experiment

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
)

// build runs a spec's builds, or under Unbuilt only names them.
func (l *Lab) build(ctx context.Context, s *spec.Spec, request RunRequest) error {
	builds := s.Builds()
	if len(builds) > 0 && !request.Unbuilt && request.Shard != (Shard{}) { // shards start together
		defer store.In(request.Dir).TakeTurn("build")()
	}
	for _, b := range builds {
		if request.Unbuilt {
			fmt.Fprintf(l.Log, "not built, so what is stored may be out of date: %s\n", strings.Join(b.Args, " "))
			continue
		}
		dir, err := filepath.Abs(b.Spec.Dir)
		path, errFind := program.Find(b.Args[0], dir)
		if err := cmp.Or(err, errFind); err != nil {
			return b.Spec.Doc.Locate(b.At, err)
		}
		fmt.Fprintln(l.Log, "building:", strings.Join(b.Args, " "))
		var said bytes.Buffer
		cmd := exec.CommandContext(ctx, path, b.Args[1:]...)
		cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &said, &said
		cmd.WaitDelay = time.Second // a compiler's server may live on, and hold the output open
		cmd.Env = append(cmd.Environ(), spec.BuildDateVariable+"="+spec.BuildDate())
		if err := cmd.Run(); ctx.Err() != nil {
			return stopped(ctx.Err())
		} else if cmd.ProcessState == nil || !cmd.ProcessState.Success() {
			_, _ = said.WriteTo(l.Log) // the error below is what matters
			return Failed(b.Spec.Doc.Errorf(b.At, "the build failed (%v), so no run was made", err))
		}
	}
	return nil
}
