package chart

import (
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Expected values are worked out by hand.

func TestStemsOfTiedRanksMoveApart(t *testing.T) {
	stems := func(perRank float64, means ...float64) []vg.Length {
		return rankDiagram{Ranks: &Ranks{Means: means}}.stems(func(rank float64) vg.Length { return vg.Length(perRank * rank) })
	}
	near(t, "two that tie", 1e-9, stems(20, 1.5, 2.5, 2.5, 3.5), 30, 47.5, 52.5, 70)
	near(t, "three on a short axis", 1e-9, stems(3, 2, 2, 2), 4, 6, 8)
}

// On a canvas of 100, the axis runs from 20 to 80 at a height of 60, below a ruler.
func TestARankDiagramWithARulerAndATie(t *testing.T) {
	ranks := &Ranks{Means: []float64{1, 2.5, 2.5}, Difference: 1.5, Groups: []Group{{First: 1, Last: 2}, {Last: 2, EndsOnly: true}}}
	d := rankDiagram{Ranks: ranks, text: textStyle(mono), labels: []string{"a", "b", "c"}, labelWidth: 20, rowHeight: 10}
	near(t, "height", 0, []vg.Length{d.height()}, 40+12+20)
	want := []string{
		"line 20,60 80,60; line 20,60 20,62.5; line 50,60 50,62.5; line 80,60 80,62.5",
		"line 20,82 65,82; line 20,80.5 20,83.5; line 65,80.5 65,83.5",
		"line 20,60 20,43 17,43; line 65,60 62.5,57 62.5,33 17,33; line 65,60 67.5,57 67.5,43 83,43",
		"line 62.5,56 67.5,56; dot 62.5,56; dot 67.5,56; line 20,52 67.5,52; dot 20,52; dot 67.5,52",
	}
	if got := recorded(func(c *draw.Canvas, _ placer) { d.draw(c) }); got != strings.Join(want, "; ") {
		t.Error(got)
	}
	ranks.Difference = 9 // the ruler then ends at the edge, without a tick
	if got := recorded(func(c *draw.Canvas, _ placer) { d.draw(c) }); !strings.Contains(got, "100,82; line 20,80.5 20,83.5; line 20,60") {
		t.Error(got)
	}
}
