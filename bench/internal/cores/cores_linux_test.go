package cores

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/sys/unix"
)

func TestOnlyAllowedProcessorsCount(t *testing.T) {
	allowed := unix.CPUSet{0b111110} // 1 to 5
	coreOf := []string{"0,2", "1,3", "0,2", "1,3", "", ""}
	if got := firstOfEach(allowed, func(cpu int) string { return coreOf[cpu] }); fmt.Sprint(got) != "[1 2 4 5]" {
		t.Errorf("the cores are %v", got)
	}
	// By proc(5), the fourth and fifth figures are idle time, and the last two are a part of the first two.
	const stat = "cpu  1 9 9 9 9 9 9 9 9 9\ncpu0 9 9 9 9 9 9 9 9 9 9\ncpu1 1 2 4 8 16 32 64 128 1 1\ncpu2 0 0 0 1000 0 0 0 0 0 0\nintr 9\n"
	if idle, all := sumTicks(stat, allowed); idle != 1024 || all != 1255 {
		t.Errorf("%d of %d ticks are idle", idle, all)
	}
}

func TestWorkIsPinnedWhileItLasts(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	all := Physical()
	for _, c := range []struct{ on, want []int }{{nil, all}, {all[:1], all[:1]}} {
		var during []int
		if err := On(c.on, func() { during = Physical() }); err != nil || !slices.Equal(during, c.want) || !slices.Equal(Physical(), all) {
			t.Errorf("on %v: %v and then %v, %v", c.on, during, Physical(), err)
		}
	}
}
