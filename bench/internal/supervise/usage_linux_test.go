package supervise

import (
	"os/exec"
	"testing"
	"time"
)

func TestOnlyAProgramThatComputesWantsTheCPU(t *testing.T) {
	for script, want := range map[string]bool{"while :; do :; done": true, "exec sleep 600": false} {
		child := exec.Command("sh", "-c", script)
		if err := child.Start(); err != nil {
			t.Fatal(err)
		}
		// Both compute while they start.
		for since := time.Now(); new(tree).wantsCPU() != want; time.Sleep(10 * time.Millisecond) {
			if time.Since(since) > time.Minute {
				t.Errorf("%q: wantsCPU never became %v", script, want)
				break
			}
		}
		_ = child.Process.Kill()
		_ = child.Wait() // it reports the kill
	}
}
