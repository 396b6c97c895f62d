package cccp

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxPoints = 5_000_000

func isPointHeader(r text.Row) bool { return r.Index("x") >= 0 && r.Index("y") >= 0 }

func recognise(f *text.File) bool {
	if slices.Equal(f.Shape(2), []int{2, 4}) {
		return true
	}
	sheet, _ := f.Head().Sheet(isPointHeader)
	return sheet != nil
}

func read(f *text.File, options instances.Options) (instances.Instance, error) {
	in := &Instance{}
	var lines []int // by point
	sheet, err := f.Sheet(isPointHeader)
	if sheet == nil {
		lines, err = in.readBenchmark(f)
	} else if err == nil {
		lines, err = in.readSheet(sheet)
	}
	if err != nil {
		return nil, err
	}
	if err := in.apply(f, options); err != nil {
		return nil, err
	}
	return in, in.checkCapacity(f, lines)
}

func (in *Instance) readBenchmark(f *text.File) (lines []int, err error) {
	s := f.Scan()
	n := s.Int("the number of points", 1, maxPoints)
	in.Clusters = s.Int("the number of clusters", 1, maxPoints)
	for len(in.Points) < n && s.Err() == nil {
		x := s.Float("a point's x")
		line := s.Line()
		y, capacity, demand := s.Float("a point's y"), s.NonNegative("the capacity"), s.NonNegative("a point's demand")
		if s.Line() != line || s.MoreOnLine() {
			s.Failf("expected x, y, capacity and demand together on one line")
		}
		if in.Points != nil && capacity != in.Capacity {
			s.Failf("the capacity is %s here, but %s above; all clusters have the same", text.Number(capacity), text.Number(in.Capacity))
		}
		in.Points, in.Capacity, lines = append(in.Points, Point{x, y, demand}), capacity, append(lines, line)
	}
	s.End("the last point")
	return lines, s.Err()
}

func (in *Instance) readSheet(sheet *text.Sheet) (lines []int, err error) {
	x, y, demand, id := sheet.Header.Index("x"), sheet.Header.Index("y"), sheet.Header.Index("demand"), sheet.Header.Index("id", "name")
	if len(sheet.Rows) == 0 || len(sheet.Rows) > maxPoints {
		return nil, sheet.File.Errorf(sheet.Header.Line, "expected from 1 to %d points below the header", maxPoints)
	}
	if known := 2 + min(id+1, 1); demand < 0 && len(sheet.Header.Cells) > known {
		sheet.File.Warnf(sheet.Header.Line, "no column is named `demand`, so every point has a demand of 1")
	}
	for _, row := range sheet.Rows {
		p := Point{Demand: 1}
		var errX, errY, errDemand error
		p.X, errX = sheet.Float(row, x)
		p.Y, errY = sheet.Float(row, y)
		if demand >= 0 {
			p.Demand, errDemand = sheet.Float(row, demand)
		}
		if err := cmp.Or(errX, errY, errDemand); err != nil {
			return nil, err
		}
		if p.Demand < 0 {
			return nil, sheet.File.Errorf(row.Line, "a demand must not be negative")
		}
		if id >= 0 {
			in.ids = append(in.ids, row.Cells[id])
		}
		in.Points, lines = append(in.Points, p), append(lines, row.Line)
	}
	in.Capacity = math.NaN() // an option must give it
	return lines, sheet.Unique("x", "y", "demand", "id")
}

func (in *Instance) apply(f *text.File, options instances.Options) (err error) {
	if in.Clusters, err = options.Int("p", in.Clusters, 1, maxPoints); err != nil {
		return err
	}
	if capacity, given := options["capacity"]; given {
		in.Capacity = capacity
	}
	opening, generalised := options["opening_cost"]
	switch {
	case math.IsNaN(in.Capacity) || in.Clusters == 0 && !generalised:
		return f.Errorf(0, "a CSV of points needs the options `capacity`, and `p` or `opening_cost`; "+
			"give them as in --set p=5 --set capacity=100, or under `options` in a spec")
	case !(in.Capacity > 0 && in.Capacity <= 1e100) || !(opening >= 0 && opening <= 1e100):
		return f.Errorf(0, "the capacity must be above 0, the opening cost at least 0, and both at most 1e100")
	case generalised:
		in.Clusters, in.OpeningCost = 0, opening
	case in.Clusters > len(in.Points):
		return f.Errorf(1, "there are %d clusters but only %d points", in.Clusters, len(in.Points))
	}
	return nil
}

func (in *Instance) checkCapacity(f *text.File, lines []int) error {
	total := 0.0
	for i, p := range in.Points {
		if total += p.Demand; p.Demand > in.Capacity*(1+Slack) {
			return f.Errorf(lines[i], "this point has a demand of %s, which fits no cluster: the capacity is %s",
				text.Number(p.Demand), text.Number(in.Capacity))
		}
	}
	if room := float64(in.Clusters) * in.Capacity; in.Clusters > 0 && total > room*(1+Slack) {
		return f.Errorf(1, "the total demand is %s, but %d clusters of capacity %s hold only %s", text.Number(total),
			in.Clusters, text.Number(in.Capacity), text.Number(room))
	}
	return nil
}
