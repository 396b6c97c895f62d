package results

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/stats"
)

var (
	remark      = regexp.MustCompile(`(#|//|(^|\s)%).*`)
	writtenTime = regexp.MustCompile(`^(>=?|≥)? ?\+?((?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?) ?(` + timeSymbols + `)?$`)
	missWord    = regexp.MustCompile(`(?i)^(\+?inf(inity)?|∞|time ?out|t\.?o\.?|tle?|miss(ed)?|dnf)$`)
	noTime      = regexp.MustCompile(`(?i)^(nan?|n/a|null|none|[-+.,\d].*)$`) // and no header either
	twoTitles   = regexp.MustCompile(`\pL"? ?[,;\t] ?"?\pL`)
)

// timesReader reads a file with one time a line.
type timesReader struct {
	*text.File
	limit    float64 // +Inf for none
	unit     measureUnit
	header   string
	mark     string // the decimal mark, once one was seen
	markLine int
	attempts stats.Attempts
}

// ReadTimes reads one time a line, in seconds unless the header or the line has a unit. A time from the limit on is a miss,
// and so is a word such as timeout, or a bound such as >60. A limit of 0 is none.
func ReadTimes(file *text.File, limit float64) (stats.Attempts, error) {
	r := &timesReader{File: file, limit: limit}
	if limit == 0 {
		r.limit = math.Inf(1)
	}
	number := 0
	for line := range strings.Lines(string(file.Data)) {
		if number++; strings.ContainsAny(line, "#/%") {
			line = remark.ReplaceAllString(line, "")
		}
		if line = strings.Trim(strings.TrimRight(strings.TrimSpace(line), ";,\t "), `"`); line == "" {
			continue
		}
		if err := r.readLine(line, number); err != nil {
			return nil, err
		}
	}
	if r.attempts == nil {
		return nil, file.Errorf(0, "there are no times; write one on each line")
	}
	r.warnOfALimit()
	return r.attempts, nil
}

func (r *timesReader) readLine(line string, number int) error {
	match := []string{line, "", line, ""}
	if strings.Trim(line, "0123456789.") != "" || strings.Count(line, ".") > 1 || line == "." { // the usual line needs no pattern
		match = writtenTime.FindStringSubmatch(line)
	}
	switch {
	case missWord.MatchString(line[:min(len(line), 12)]) && match == nil:
		r.attempts = append(r.attempts, stats.Attempt{Time: r.limit})
		return nil
	case match == nil && r.attempts == nil && r.header == "" && !noTime.MatchString(line):
		r.readHeader(line, number)
		return nil
	case match == nil && line[0] == '-':
		return r.Errorf(number, "`%s` is no time; for a run that missed, write timeout, or the limit and give --limit", shortened(line))
	case match == nil, strings.Contains(line, ",") && twoTitles.MatchString(r.header):
		return r.Errorf(number, "expected one time on the line, found `%s`", shortened(line))
	}
	if at := strings.IndexAny(match[2], ".,"); at >= 0 && r.mark == "" {
		r.mark, r.markLine = match[2][at:at+1], number
	} else if at >= 0 && match[2][at:at+1] != r.mark {
		return r.Errorf(number, "`%s` has another decimal mark than line %d; keep to one, and leave out marks of thousands", line, r.markLine)
	}
	time, err := strconv.ParseFloat(strings.Replace(match[2], ",", ".", 1), 64)
	if err != nil {
		return r.Errorf(number, "the time `%s` is too large", shortened(line))
	}
	if match[3] != "" {
		time = unitNamed(match[3]).convert(time)
	} else {
		time = r.unit.convert(time)
	}
	r.attempts = append(r.attempts, stats.Attempt{Time: min(time, r.limit), Hit: time < r.limit && match[1] == ""})
	return nil
}

func shortened(line string) string {
	const most = 40
	if letters := []rune(line); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return line
}

func (r *timesReader) readHeader(line string, number int) {
	r.header = line
	if match := headingUnit.FindStringSubmatch(key(line)); match != nil {
		r.unit = unitNamed(match[1])
	}
	if r.unit.base != "" && r.unit.factor != 1 {
		r.Warnf(number, "the times are converted to seconds from the unit of `%s`", shortened(line))
	} else if r.unit.base == "" && !timeNames.has(line) {
		r.Warnf(number, "`%s` is taken for a header, and the numbers for seconds", shortened(line))
	}
}

// warnOfALimit notices several runs at the longest time, unless ties are common.
func (r *timesReader) warnOfALimit() {
	const closeness = 1e-3
	times := r.attempts.Times()
	last, count := times[len(times)-1], 0
	for count < len(times) && times[len(times)-1-count] >= last*(1-closeness) {
		count++
	}
	if math.IsInf(r.limit, 1) && !math.IsInf(last, 1) && count > 1 && count < len(times) && count > len(times)/50 {
		r.Warnf(0, "%d runs took the longest time, %s, and count as hits; if they ran out of time, give --limit", count, text.Number(last))
	}
}
