package chart

import (
	"strings"
	"testing"
)

func TestWhatHoldsForEveryPanelIsSaidOnce(t *testing.T) {
	for _, c := range []struct{ notes, want string }{
		{"target 5. Few runs. Chosen|target 6. Few runs. Chosen", "p: target 5. p: target 6. Few runs. Chosen."},
		{"target 5. Few runs|Few runs", "p: target 5. Few runs."},
		{"target 5. Few runs|target 6", "p: target 5. Few runs. p: target 6."},
		{"missed 2|also missed 2", "p: missed 2. p: also missed 2."},
		{"few runs|", "p: few runs."},
		{"target 5. Few runs", "Target 5. Few runs."},
		{"|", ""},
	} {
		var chart Chart
		for note := range strings.SplitSeq(c.notes, "|") {
			chart.Panels = append(chart.Panels, Panel{Title: "p", Note: note})
		}
		if got := chart.Notes(); got != c.want {
			t.Errorf("%s: %q", c.notes, got)
		}
	}
}

func TestASharedNoteIsDrawnOnce(t *testing.T) {
	chart := Chart{Panels: []Panel{{Note: "first. Shared"}, {Note: "second. Shared"}}}
	if l := chart.layout(); l.footnote != "Shared" || l.Panels[1].Note != "second" || chart.Panels[1].Note != "second. Shared" {
		t.Errorf("%q, %+v", l.footnote, l.Panels)
	}
}
