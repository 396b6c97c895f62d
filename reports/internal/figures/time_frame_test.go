package figures

import (
	"slices"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

func TestThinningKeepsTheTailsAndLeavesNoVisibleGap(t *testing.T) {
	for _, count := range []int{1000, 1001, 2000, 20_000, 100_003} {
		ranks := make([]int, count)
		for at := range ranks {
			ranks[at] = at
		}
		kept := thinned(ranks)
		if len(kept) < 1000 || len(kept) > 2000 || !slices.Equal(kept[:20], ranks[:20]) ||
			!slices.Equal(kept[len(kept)-20:], ranks[count-20:]) {
			t.Fatalf("of %d, it keeps %d: %v", count, len(kept), kept)
		}
		for at := range kept[1:] {
			if gap := kept[at+1] - kept[at]; gap < 1 || gap > count/1000 {
				t.Fatalf("of %d, %d follows %d", count, kept[at+1], kept[at])
			}
		}
	}
}

func TestRoundingDown(t *testing.T) {
	for v, want := range map[float64]float64{1: 1, 1.9: 1, 2: 2, 49: 20, 500: 500, 0.099: 0.05, 0.0003: 0.0002} {
		if got := roundDown(v); got != want {
			t.Errorf("%v gives %v, want %v", v, got, want)
		}
	}
}

func TestHitsThatAreAllTooQuickForTheClockStandAtItsResolution(t *testing.T) {
	instant := analysis.NewTiming(0, []stats.Attempt{{Hit: true}, {Hit: true}})
	f := newTimeFrame([]goal{{timings: []analysis.Timing{instant}}}, analysis.Seconds, study.Figure{})
	if f.from != f.least || f.until != f.least {
		t.Errorf("the frame is %+v", f)
	}
}
