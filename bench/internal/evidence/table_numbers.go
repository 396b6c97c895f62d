package evidence

import (
	"maps"
	"math"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	number = regexp.MustCompile(`\d+(\.\d+)?(e[-+]?\d+)?`)
	// texNoise holds digits that are not printed, or are not the table's.
	texNoise  = regexp.MustCompile(`\\(hphantom|plainwidth|multicolumn|cmidrule)(\([^)]*\))?\{[^}]*\}|\{\[\}U\+\w+`)
	notInName = regexp.MustCompile(`\\[a-zA-Z]+|[^\pL\pN]`)
	firstCell = map[string]*regexp.Regexp{
		".csv": regexp.MustCompile(`^("[^"]*"|[^,]*),`),
		".md":  regexp.MustCompile(`^\|((?:\\.|[^|])*)\|`),
		".tex": regexp.MustCompile(`^((?:\\.|[^&])*)(?:&.*)?\\\\\n`),
	}
)

// numbersByRow returns those of a table's file as they are written, by the letters and digits of each row's first cell.
func numbersByRow(file string) map[string][]string {
	numbers := map[string][]string{}
	content, _ := os.ReadFile(file) // one that is missing has none
	pattern := firstCell[filepath.Ext(file)]
	for line := range strings.Lines(texNoise.ReplaceAllString(string(content), "")) {
		if pattern != nil && pattern.MatchString(line) {
			row := notInName.ReplaceAllString(pattern.FindStringSubmatch(line)[1], "")
			numbers[row] = append(numbers[row], number.FindAllString(line, -1)...)
		}
	}
	return numbers
}

// strayNumber returns a number of a table that is no rounding of any in the new form of its row, or "". It serves where layouts
// may differ. A row that the new form does not name may have any number of the table.
func strayNumber(dir, again, name string) string {
	stem := filepath.Join(again, strings.TrimSuffix(strings.TrimSuffix(name, path.Ext(name)), ".totals"))
	values := map[string][]float64{}
	var all []float64
	for _, ending := range []string{".csv", ".totals.csv", ".md"} {
		for row, numbers := range numbersByRow(stem + ending) {
			for _, written := range numbers {
				v, _ := strconv.ParseFloat(written, 64) // the pattern allows no other
				values[row], all = append(values[row], v), append(all, v)
			}
		}
	}
	rows := numbersByRow(filepath.Join(dir, name))
	for _, row := range slices.Sorted(maps.Keys(rows)) {
		candidates := values[row]
		if row == "" || candidates == nil {
			candidates = all
		}
		slices.Sort(candidates)
		if at := slices.IndexFunc(rows[row], func(written string) bool { return !isRounding(written, candidates) }); at >= 0 {
			return rows[row][at]
		}
	}
	return ""
}

func isRounding(written string, sorted []float64) bool {
	v, _ := strconv.ParseFloat(written, 64)
	mantissa, exponent, _ := strings.Cut(written, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	rounding := max(0.500001*math.Pow10(power-len(decimals)), 1e-12*v)
	at, _ := slices.BinarySearch(sorted, v-rounding)
	return at < len(sorted) && sorted[at] <= v+rounding
}
