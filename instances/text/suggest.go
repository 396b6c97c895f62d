package text

import (
	"fmt"
	"strings"
)

// Suggest words the likely mend for an unknown name: the nearest known one, or else the list.
func Suggest(unknown string, known []string) string {
	const maxListed = 24
	if len(known) == 0 {
		return "there are none"
	}
	nearest, least := "", min(len(unknown)/3+2, 4)
	for _, name := range known {
		if d := editDistance(strings.ToLower(unknown), strings.ToLower(name)); d < least {
			nearest, least = name, d
		}
	}
	if nearest != "" {
		return fmt.Sprintf("did you mean `%s`?", nearest)
	}
	if len(known) > maxListed {
		known = append(known[:maxListed:maxListed], "…")
	}
	return "choose from " + strings.Join(known, ", ")
}

// editDistance is Levenshtein's, over bytes.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal = row[j+1]
			row[j+1] = min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
