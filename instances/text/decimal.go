package text

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	plainNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)
	commaNumber = regexp.MustCompile(`^[+-]?(\d+|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}( \d{3})+)?(,\d+)?([eE][+-]?\d+)?$`)
	pointNumber = regexp.MustCompile(`^[+-]?(\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}( \d{3})+)?(\.\d*)?([eE][+-]?\d+)?$`)
	typographic = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ")
	fromComma   = strings.NewReplacer(".", "", " ", "", ",", ".")
	fromPoint   = strings.NewReplacer(",", "", " ", "")
)

// decimalMarks records which decimal marks a file shows beyond doubt. They settle a cell such as
// "1,234", which alone could be read two ways.
type decimalMarks struct{ point, comma bool }

// readings returns the cell as a plain number under each mark, or "" where it is none.
func readings(cell string) (withPoint, withComma string) {
	cell = typographic.Replace(cell)
	if pointNumber.MatchString(cell) {
		withPoint = fromPoint.Replace(cell)
	}
	if commaNumber.MatchString(cell) {
		withComma = fromComma.Replace(cell)
	}
	return withPoint, withComma
}

func (m *decimalMarks) observe(cell string) {
	if (m.point || !strings.Contains(cell, ".")) && (m.comma || !strings.Contains(cell, ",")) {
		return
	}
	withPoint, withComma := readings(cell)
	m.point = m.point || withPoint != "" && withComma == ""
	m.comma = m.comma || withComma != "" && withPoint == ""
}

func (m decimalMarks) parse(cell string, separator rune) (float64, error) {
	withPoint, withComma := readings(cell)
	chosen := withPoint
	switch hasPoint := strings.Contains(cell, "."); {
	case withPoint == "":
		chosen = withComma
	case withComma == "" || withComma == withPoint:
	case hasPoint && !m.comma && (m.point || separator != ';'):
	case !hasPoint && !m.point && (m.comma || separator == ';'):
		chosen = withComma
	default:
		return 0, fmt.Errorf("%q could be %s or %s; save the file with one decimal mark and no thousands separators", cell, withPoint, withComma)
	}
	v, err := strconv.ParseFloat(chosen, 64)
	if err != nil || math.Abs(v) > maxMagnitude {
		return 0, fmt.Errorf("expected a finite number, found %.40q", cell)
	}
	return v, nil
}
