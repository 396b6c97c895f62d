package chart

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/tabulab/tabulab/reports/study"
)

// Expected values are worked out by hand. In this type, a letter is 6 points wide and a line 11.33 high.
var mono = study.Style{Font: "mono", FontSize: 10}

func near[T ~float64](t *testing.T, what string, tolerance float64, got []T, want ...T) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b T) bool { return math.Abs(float64(a-b)) <= tolerance }) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestAnAxisLeavesThreePercentAroundItsValues(t *testing.T) {
	for _, c := range []struct {
		axis      Axis
		values    []float64
		low, high float64
	}{
		{Axis{}, []float64{110, math.NaN(), 10, math.Inf(1)}, 7, 113}, {Axis{Include: []float64{0}}, []float64{-100}, -103, 3},
		{Axis{}, []float64{-4}, -4.2, -3.8}, {Axis{Whole: true}, []float64{4}, 3, 5}, {Axis{}, []float64{0}, -1, 1},
		{Axis{}, nil, 0.95, 1.05},
		{Axis{}, []float64{1e6, 1e6 + 1e-6}, 0.95e6, 1.05e6}, {Axis{Categories: []string{"a", "b"}}, nil, -0.5, 1.5},
		{Axis{Log: true}, []float64{0, 10, 1000}, 8.70964, 1148.15362}, {Axis{Log: true}, []float64{8}, 4, 16},
	} {
		low, high := c.axis.span(c.values)
		near(t, fmt.Sprint(c), 1e-5, []float64{low, high}, c.low, c.high)
	}
}

func TestTicksAreRoundAndFitTheirAxis(t *testing.T) {
	log, names := Axis{Log: true}, Axis{Categories: strings.Fields("aaaaa b c d e")}
	for _, c := range []struct {
		axis       Axis
		low, high  float64
		length     vg.Length
		horizontal bool
		want       string // a dot is a tick without a label
	}{
		{Axis{}, 0.5, 6.5, 500, true, "1 2 3 4 5 6"}, {Axis{}, 100, 113, 500, true, "100 102 104 106 108 110 112"},
		{Axis{}, -0.11, 0.11, 500, true, "−0.1 −0.05 0 0.05 0.1"}, {Axis{Whole: true}, 0, 2, 500, true, "0 1 2"},
		{Axis{}, 0, 5000, 93, false, "0 1000 2000 3000 4000 5000"}, {Axis{}, 0, 5000, 91, false, "0 2000 4000"}, // 6 × 13 / 0.85
		{Axis{}, 0, 5000, 185, true, "0 1000 2000 3000 4000 5000"}, {Axis{}, 0, 5000, 182, true, "0 2000 4000"}, // 6 × 26 / 0.85
		{Axis{}, 0, 5000, 30, true, "0 5000"},
		{Axis{}, 0, 5000, 1, true, "0 ."}, {log, 2, 8, 500, true, "2 3 4 5 6 7 8"},
		{log, 7, 350, 500, true, ". . . 10 . 30 . . . . . . 100 . 300"}, {log, 9, 110, 40, false, ". 10 . . . . . . . . 100"},
		{log, 90, 1e4, 500, true, ". 100 . 300 . . . . . . 1000 . 3000 . . . . . . 10000"},
		{log, 1e-4, 1e6, 500, true, "10^−4 . 10^−2 . 10^0 . 10^2 . 10^4 . 10^6"},
		{log, 1e-4, 1e3, 500, true, "0.0001 0.001 0.01 0.1 1 10 100 1000"},
		{names, 0, 4, 160, true, "aaaaa b c d e"}, {names, 0, 4, 150, true, "aaaaa . c . e"}, {names, 0, 4, 10, false, "aaaaa b c d e"},
	} {
		axis := plot.New().X
		c.axis.apply(&axis, c.low, c.high, textStyle(mono), c.length, c.horizontal)
		var labels []string
		for _, tick := range axis.Tick.Marker.Ticks(c.low, c.high) {
			if tick.IsMinor() {
				tick.Label = "."
			} else if c.axis.Categories == nil && tick.Label != tickLabel(tick.Value, c.axis.Log) && tick.Label != powerLabel(tick.Value) {
				t.Errorf("%s stands at %v", tick.Label, tick.Value)
			}
			labels = append(labels, strings.Replace(tick.Label, exponentMark, "^", 1))
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%+v has the ticks %s", c, got)
		}
	}
}

// recorded lists the paths, and the centres of round markers. One unit of data is one point.
func recorded(paint func(*draw.Canvas, placer)) string {
	var canvas recorder.Canvas
	c := draw.NewCanvas(&canvas, 100, 100)
	paint(&c, func(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} })
	var shapes []string
	add := func(kind string, path vg.Path) {
		if len(path) == 17 {
			kind, path = "dot", vg.Path{{Pos: path[0].Pos.Add(path[8].Pos).Scale(0.5)}}
		}
		for _, part := range path {
			if part.Type != vg.CloseComp {
				kind += fmt.Sprintf(" %g,%g", math.Round(100*part.Pos.X.Points())/100, math.Round(100*part.Pos.Y.Points())/100)
			}
		}
		shapes = append(shapes, kind)
	}
	for _, action := range canvas.Actions {
		switch a := action.(type) {
		case *recorder.Stroke:
			add("line", a.Path)
		case *recorder.Fill:
			add("fill", a.Path)
		}
	}
	return strings.Join(shapes, "; ")
}

func TestSeriesAreJoinedAndMarked(t *testing.T) {
	const line, all = "line 1,1 9,2 30,3 40,4 41,5", "dot 1,1; dot 9,2; dot 30,3; dot 40,4; dot 41,5"
	panel := Panel{X: Axis{Log: true}}
	xy := [][2]float64{{0, 7}, {1, 1}, {9, 2}, {30, 3}, {35, math.NaN()}, {40, 4}, {41, 5}}
	for mark, want := range map[Mark]string{
		Line: line + "; dot 1,1; dot 30,3; dot 41,5", Dotted: line + "; " + all, Guide: line, Points: all, Specks: all, Badges: all,
		Steps: "line 1,1 9,1 9,2 30,2 30,3 40,3 40,4 41,4 41,5; dot 1,1; dot 30,3; dot 41,5",
	} {
		s := Series{Mark: mark, XY: xy}
		if got := recorded(func(c *draw.Canvas, place placer) { contents{Panel: panel}.drawSeries(c, s, place) }); got != want {
			t.Errorf("mark %d draws %s, want %s", mark, got, want)
		}
	}
	panel.Series, panel.Boxes = []Series{{XY: xy}, {Mark: Guide, XY: xy}}, []Box{{Values: []float64{-1, 2, 3}}}
	if panel.Hidden() != 3 {
		t.Errorf("%d values are hidden, want two points and one of the box", panel.Hidden())
	}
}

func TestABandIsCutOffAtTheAxis(t *testing.T) {
	s := Series{Band: [][3]float64{{0, 3, 4}, {1, -5, 4}, {2, 3, 20}, {3, 0, math.Inf(1)}, {4, 5, 6}}}
	got := recorded(func(c *draw.Canvas, place placer) {
		contents{Panel: Panel{X: Axis{Log: true}}}.drawBand(c, s, 1, 9, place)
	})
	if want := "fill 1,1 2,1 2,3 4,3 4,9 2,9 2,4 1,4"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestABoxHasTukeysWhiskers(t *testing.T) {
	// The quartiles are 20, 23 and 30, so the fences are 5 and 45.
	box := Box{Values: []float64{4, 5, 20, 21, 23, 25, 30, 45, 46}}
	const body = "20,1.7 30,1.7 30,2.3 20,2.3"
	want := "dot 4,2; dot 46,2; line 5,2 45,2; line 5,1.85 5,2.15; line 45,1.85 45,2.15; " +
		"fill " + body + "; line " + body + "; line 23,1.7 23,2.3"
	if got := recorded(func(c *draw.Canvas, place placer) { drawBox(c, box, 2, place) }); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTextIsWrappedAndChecked(t *testing.T) {
	for s, want := range map[string]string{"ab cd ef": "ab cd|ef", "a\tbcdefghijklm n": "a|bcdef|ghijk|lm n", "": ""} {
		if got := strings.ReplaceAll(wrap(s, textStyle(mono), 31), "\n", "|"); got != want {
			t.Errorf("%q gives %q, want %q", s, got, want)
		}
	}
	if narrow, lacking := wrap("ab", textStyle(mono), 1), Unprintable("a\nα±漢"); narrow != "a\nb" || lacking != "漢" {
		t.Errorf("without room: %q; the fonts lack %q", narrow, lacking)
	}
}

func TestTheSizeOfAFigure(t *testing.T) {
	const mm = vg.Millimeter
	rows := Axis{Categories: strings.Fields("a b c d e f g h i j")}
	for _, c := range []struct {
		count         int
		panel         Panel
		style         study.Style
		columns       int
		width, height vg.Length
	}{
		{1, Panel{}, study.Style{}, 1, 84 * mm, 0.72*(84*mm-8) + 8},
		{1, Panel{Map: true}, study.Style{Columns: 5}, 1, 174 * mm, 0.72*(174*mm-8) + 8},
		{4, Panel{}, study.Style{}, 2, 174 * mm, 2 * (0.72*(87*mm-8) + 8)},
		{7, Panel{Title: "t", Note: "n"}, mono, 3, 174 * mm, 3*(11.33+150+8) + 9.91}, // the note stands once
		{3, Panel{}, study.Style{Width: 110, Height: 100}, 2, 110 * mm, 100 * mm},
		{2, Panel{Title: "t", Series: []Series{{Label: "a"}}}, study.Style{Width: 40, Height: 100}, 1, 40 * mm, 100 * mm},
		{1, Panel{}, study.Style{Height: 1}, 1, 84 * mm, 60 + 8},
		{1, Panel{Y: Axis{Categories: []string{"a"}}}, mono, 1, 84 * mm, 60 + 30 + 8},
		{1, Panel{Y: rows}, mono, 1, 84 * mm, 10*(9.91+10) + 40 + 8},
		{1, Panel{Y: rows, LongLabels: true}, mono, 1, 174 * mm, 10*(9.91+5) + 40 + 8},
	} {
		l := (&Chart{Style: c.style, Panels: slices.Repeat([]Panel{c.panel}, c.count)}).layout()
		near(t, fmt.Sprint(c), 0.05, []vg.Length{vg.Length(l.columns), l.width, l.height}, vg.Length(c.columns), c.width, c.height)
	}
}

func TestTheLegendFlowsInRows(t *testing.T) {
	// An entry is 22 points and its letters wide, and 8 from the next. A row has 108 points, and is 12.33 high.
	for labels, want := range map[string][]vg.Length{
		"aaaa,,bbbbb,aaaa": {0, 0, 54, 0, 106, 16.33}, "aaaa,bbbbbb,c": {0, 0, 0, 12.33, 66, 12.33, 108, 28.66},
		"aaaaaaa bbbbbbb,c": {0, 0, 72, 0, 100, 27.66},
	} {
		l := &layout{Chart: &Chart{Panels: []Panel{{}}}, text: textStyle(mono), width: 116}
		for label := range strings.SplitSeq(labels, ",") {
			l.Panels[0].Series = append(l.Panels[0].Series, Series{Label: label})
		}
		height := l.placeLegend()
		var got []vg.Length
		for _, entry := range l.legend {
			got = append(got, entry.at.X, entry.at.Y)
		}
		near(t, labels+": places, width and height", 0.02, append(got, l.legendWidth, height), want...)
	}
}

func TestAMapKeepsASquareSquare(t *testing.T) {
	for _, height := range []study.Length{40, 200} {
		square := Series{Mark: Guide, XY: [][2]float64{{10, 50}, {20, 50}, {20, 60}}}
		l := (&Chart{Style: study.Style{Width: 80, Height: height}, Panels: []Panel{{Map: true, Series: []Series{square}}}}).layout()
		shapes := strings.Split(recorded(func(c *draw.Canvas, _ placer) { l.draw(c) }), "; ")
		var x0, y0, x1, y1 float64
		_, err := fmt.Sscanf(shapes[len(shapes)-1], "line %g,%g %g,%g %g,%g", &x0, &y0, &x1, &y1, &x1, &y1)
		side := min(l.width, l.height).Points()
		if err != nil || math.Abs((x1-x0)/(y1-y0)-1) > 0.01 || x1-x0 < 0.7*side || x1-x0 > side {
			t.Errorf("in %.0f by %.0f points, it is %s: %v", l.width, l.height, shapes[len(shapes)-1], err)
		}
	}
}

var redraw = flag.Bool("redraw", false, "write testdata/panels.png anew; look at it afterwards")

func TestPanelsHeadingsAndLegendAgainstAPicture(t *testing.T) {
	rows := Axis{Categories: []string{"a name that needs two lines", "b"}}
	var looks []Series
	for look := Neutral; look < 8; look++ {
		xy := [][2]float64{{1e3, math.Pow10(look - 4)}, {1e6, 3 * math.Pow10(look-4)}}
		looks = append(looks, Series{Label: fmt.Sprint("look ", look), Look: look, Mark: Mark((look + 7) % 7), XY: xy})
	}
	l := (&Chart{Style: study.Style{Width: 130, Height: 130}, Panels: []Panel{
		{Title: "Looks", Note: "with powers of ten", X: Axis{Log: true, Label: "x"}, Y: Axis{Log: true, Label: "y"}, Series: looks},
		{Title: "Heat", HeatDecimals: 1, X: Axis{Categories: []string{"p", "q", "r"}}, Y: rows,
			Heat: [][]HeatCell{{{Value: 10}, {Value: 12}, {Value: math.NaN()}}, {{Value: 15}, {Value: 16}, {Value: 20}}}},
		{Title: "Boxes", Y: rows, Boxes: []Box{{0, []float64{1000, 3000, 3500, 4000, 7000}}, {1, []float64{2000, 5000}}}},
		{Title: "Map", Map: true, Series: []Series{{Mark: Dotted, XY: [][2]float64{{10, 50}, {20, 50}, {20, 55}}}}},
		{Title: "Band", Series: []Series{{
			Mark: Steps, XY: [][2]float64{{1, 2}, {3, 4}}, Band: [][3]float64{{1, 0, 3}, {2, 1, 6}, {3, 1, 6}},
		}}},
	}}).layout()
	canvas := vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(110))
	l.draw(canvas)
	file, err := os.ReadFile("testdata/panels.png")
	if *redraw {
		var out bytes.Buffer
		_, err = vgimg.PngCanvas{Canvas: canvas}.WriteTo(&out)
		file, err = out.Bytes(), errors.Join(err, os.WriteFile("testdata/panels.png", out.Bytes(), 0o666))
	}
	decoded, _ := png.Decode(bytes.NewReader(file))
	want, isRGBA := decoded.(*image.RGBA)
	alike := func(a, b uint8) bool { return max(a, b)-min(a, b) < 16 } // processors round differently
	if err != nil || !isRGBA || !slices.EqualFunc(canvas.Image().(*image.RGBA).Pix, want.Pix, alike) {
		t.Error("the figure differs from testdata/panels.png", err)
	}
}

func TestAPNGRecordsItsResolution(t *testing.T) {
	data, err := (&Chart{Style: study.Style{Width: 25.4, Height: 25.4}, Panels: []Panel{{}}}).Render("PNG")
	if err != nil {
		t.Fatal(err)
	}
	// 300 dots an inch are 11811, or 0x2e23, a metre. Decoding checks the chunk's sum.
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil || picture.Bounds().Dx() != 300 || !bytes.Contains(data, []byte("pHYs\x00\x00\x2e\x23\x00\x00\x2e\x23\x01")) {
		t.Errorf("it begins with %q: %v", data[:54], err)
	}
}
