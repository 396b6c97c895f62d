package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	number "github.com/tabulab/tabulab/instances/text"
)

func (a Axis) shows(v float64) bool {
	return !math.IsNaN(v) && !math.IsInf(v, 0) && (v > 0 || !a.Log)
}

// span returns a range that holds the values with a margin, and is never empty.
func (a Axis) span(values []float64) (low, high float64) {
	if a.Categories != nil {
		return -0.5, float64(len(a.Categories)) - 0.5
	}
	values = slices.DeleteFunc(slices.Concat(values, a.Include), func(v float64) bool { return !a.shows(v) })
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high = slices.Min(values), slices.Max(values)
	if a.Log {
		margin := math.Pow(high/low, 0.03)
		if margin < 1+1e-11 {
			margin = 2
		}
		return low / margin, high * margin
	}
	margin := 0.03 * (high - low)
	if size := max(math.Abs(low), math.Abs(high)); margin <= 1e-11*size {
		if margin = 0.05 * size; size == 0 || a.Whole {
			margin = max(margin, 1)
		}
	}
	return low - margin, high + margin
}

// apply sets an axis up to fill a length. Its labels stand side by side if it is horizontal.
func (a Axis) apply(axis *plot.Axis, low, high float64, style text.Style, length vg.Length, horizontal bool) {
	axis.Min, axis.Max, axis.Padding, axis.Width = low, high, 0, 0.5
	axis.Label.Text, axis.Label.Padding = wrap(a.Label, style, length), 2
	axis.Label.TextStyle.Font, axis.Label.TextStyle.Handler = style.Font, style.Handler
	axis.Tick.Label.Font, axis.Tick.Label.Handler = smaller(style).Font, powers{style.Handler}
	axis.Tick.Length, axis.Tick.Width = 3, 0.5
	if a.Log {
		axis.Scale = plot.LogScale{}
	}
	var ticks []plot.Tick
	for position, name := range a.Categories {
		ticks = append(ticks, plot.Tick{Value: float64(position), Label: name})
	}
	room := func(ticks []plot.Tick) vg.Length {
		each := 1.3 * style.Font.Size
		for _, tick := range ticks {
			if horizontal {
				each = max(each, axis.Tick.Label.Width(tick.Label)+style.Font.Size/2)
			}
		}
		return each * vg.Length(len(labelled(ticks)))
	}
	for most := 7; a.Categories == nil && most >= 2 && (ticks == nil || room(ticks) > 0.85*length); most-- {
		if fewer := inOneNotation(a.ticks(low, high, most)); ticks == nil || len(labelled(fewer)) > 1 { // one label gives no scale
			ticks = fewer
		}
	}
	if a.Upright {
		axis.Tick.Label.Rotation, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign = math.Pi/2, text.XRight, text.YCenter
		for position := range ticks {
			ticks[position].Label += "\u00a0" // keeps it off its tick
		}
	} else if crowding := int(math.Ceil(float64(room(ticks) / length))); horizontal && a.Categories != nil {
		for position := range ticks {
			if position%crowding != 0 {
				ticks[position].Label = ""
			}
		}
	}
	if a.Categories == nil && horizontal {
		uncrowd(ticks, axis, length)
	}
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

func labelled(ticks []plot.Tick) []plot.Tick {
	return slices.DeleteFunc(slices.Clone(ticks), plot.Tick.IsMinor)
}

// uncrowd drops each label that would touch the one before it, as even steps do at the upper end of a log axis.
func uncrowd(ticks []plot.Tick, axis *plot.Axis, length vg.Length) {
	free := vg.Length(math.Inf(-1))
	for at, tick := range ticks {
		centre, half := length*vg.Length(axis.Norm(tick.Value)), axis.Tick.Label.Width(tick.Label)/2
		if centre-half < free {
			ticks[at].Label = ""
		} else if !tick.IsMinor() {
			free = centre + half + axis.Tick.Label.Font.Size/3
		}
	}
}

// ticks labels at most that many round values.
func (a Axis) ticks(low, high float64, most int) []plot.Tick {
	if a.Log && a.Doubling {
		return doublingTicks(low, high, most)
	} else if a.Log && high/low >= 10 {
		return logTicks(low, high, most)
	}
	power := math.Pow(10, math.Floor(math.Log10((high-low)/float64(most))))
	step := 10 * power
	for _, multiple := range []float64{5, 2, 1} {
		if (high-low)/(multiple*power) <= float64(most) {
			step = multiple * power
		}
	}
	if a.Whole {
		step = max(step, 1)
	}
	var ticks []plot.Tick
	for i := math.Ceil(low / step); i*step <= high && len(ticks) <= most; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: tickLabel(i*step, false)})
	}
	return ticks
}

func doublingTicks(low, high float64, most int) (ticks []plot.Tick) {
	stride := math.Ceil(math.Log2(high/low) / float64(most))
	for exponent := stride * math.Ceil(math.Log2(low)/stride); math.Exp2(exponent) <= high; exponent += stride {
		ticks = append(ticks, plot.Tick{Value: math.Exp2(exponent), Label: tickLabel(math.Exp2(exponent), false)})
	}
	return ticks
}

func logTicks(low, high float64, most int) []plot.Tick {
	decades := math.Log10(high / low)
	stride := int(math.Ceil(decades / float64(most)))
	var ticks []plot.Tick
	for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) <= high; exponent++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(exponent)}
			if digit == 1 && exponent%stride == 0 || digit == 3 && 2*decades < min(float64(most), 5.2) {
				tick.Label = tickLabel(tick.Value, true)
			}
			if tick.Value >= low && tick.Value <= high && (digit == 1 || decades < 7) {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// inOneNotation writes all labels as powers of ten if one is.
func inOneNotation(ticks []plot.Tick) []plot.Tick {
	if slices.ContainsFunc(ticks, func(tick plot.Tick) bool { return strings.Contains(tick.Label, exponentMark) }) {
		for at, tick := range ticks {
			if !tick.IsMinor() && tick.Value != 0 {
				ticks[at].Label = powerLabel(tick.Value)
			}
		}
	}
	return ticks
}

// tickLabel writes very small and very large values as powers of ten.
func tickLabel(v float64, log bool) string {
	size, small, large := math.Abs(v), 1e-3, 1e7
	if log {
		small, large = 0.99e-4, 1.01e4
	}
	if size == 0 || size >= small && size < large {
		return strings.Replace(number.Number(v), "-", "−", 1)
	}
	return powerLabel(v)
}

func powerLabel(v float64) string {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', 11, 64), "e")
	power, _ := strconv.Atoi(exponent)
	digits = strings.Replace(strings.TrimSuffix(strings.TrimRight(digits, "0"), "."), "-", "−", 1)
	return strings.TrimPrefix(digits+"×10", "1×") + exponentMark + strings.Replace(strconv.Itoa(power), "-", "−", 1)
}
