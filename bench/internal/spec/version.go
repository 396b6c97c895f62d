package spec

import (
	"fmt"
	"strconv"
	"strings"
)

// Previous stands for the latest stored version that is not the present one.
const Previous = "previous"

// Version names one of a label's stored versions.
type Version struct {
	Label  string
	Number int // 0 for the previous one
}

// ParseVersion reads LABEL@N or LABEL@previous.
func ParseVersion(written string) (Version, error) {
	at := strings.LastIndexByte(written, '@')
	number, err := strconv.Atoi(written[at+1:])
	if at < 1 || written[at+1:] != Previous && (err != nil || number < 1) {
		return Version{}, fmt.Errorf("expected LABEL@previous, or LABEL@N with a number that `tabulab versions` lists, found `%s`", written)
	}
	return Version{written[:at], number}, nil
}

func (v Version) String() string {
	if v.Number == 0 {
		return v.Label + "@" + Previous
	}
	return fmt.Sprint(v.Label, "@", v.Number)
}
