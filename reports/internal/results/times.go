package results

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/stats"
)

var (
	remark      = regexp.MustCompile(`(#|//|(^|\s)%).*`)
	writtenTime = regexp.MustCompile(`^(>=?|≥)? ?\+?((?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?) ?(` + timeSymbols + `)?$`)
	missWord    = regexp.MustCompile(`(?i)^(\+?inf(inity)?|∞|time ?out|t\.?o\.?|tle?|miss(ed)?|dnf)$`)
	noTime      = regexp.MustCompile(`(?i)^(nan?|n/a|null|none|fail(ed|ure)?|error|crash(ed)?|[-+.,\d].*)$`) // and no header either
	sheetError  = regexp.MustCompile(`^"?#(N/?[ADV]|[A-Z/0]+[!?])"?[;,\s]*$`)
	unitRemark  = regexp.MustCompile(`^((\w+ ){0,2}(run)?times? (to target )?)?(in |units? )?(` + timeSymbols + `)$`)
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
	commas   commaDoubt
	attempts stats.Attempts
}

// ReadTimes reads one time a line, in seconds unless the header or the line has a unit. A time from the limit on is a miss,
// and so is a word such as timeout, or a bound such as >60. A limit of 0 is none.
func ReadTimes(file *text.File, limit float64) (stats.Attempts, error) {
	r := &timesReader{File: file, limit: limit}
	if limit == 0 {
		r.limit = math.Inf(1)
	}
	number, lastBlank := 0, 0
	var gaps []int // the empty lines among the times
	for line := range strings.Lines(string(file.Data)) {
		hasRemark := strings.ContainsAny(line, "#/%")
		if number++; hasRemark {
			whole := strings.TrimSpace(line)
			if sheetError.MatchString(whole) {
				return nil, r.Errorf(number, "`%s` is a spreadsheet's error; for a run that missed, write timeout", whole)
			}
			line = remark.ReplaceAllString(line, "")
			if r.attempts == nil && r.header == "" && strings.TrimSpace(line) == "" && unitRemark.MatchString(key(strings.TrimLeft(whole, "#/%"))) {
				r.readUnit(whole, number)
			}
		}
		if line = strings.Trim(strings.TrimRight(strings.TrimSpace(line), ";,\t "), `"`); line == "" {
			if !hasRemark && (r.attempts != nil || r.header != "") {
				lastBlank = number
			}
			continue
		}
		if lastBlank == number-1 && number > 1 {
			gaps = append(gaps, lastBlank)
		}
		if err := r.readLine(line, number); err != nil {
			return nil, err
		}
	}
	if r.attempts == nil {
		return nil, file.Errorf(0, "there are no times; write one on each line")
	}
	if len(gaps) > 0 && len(gaps) < len(r.attempts)-1 { // and not after each
		r.Warnf(gaps[0], "empty lines among the times count as no run; for a run that missed, write timeout")
	}
	r.warnOfALimit()
	if doubt := r.commas.cause(); doubt != "" && r.mark == "," {
		r.Warnf(r.markLine, "the commas are taken for decimal marks, but %s", doubt)
	}
	return r.attempts, nil
}

func (r *timesReader) readLine(line string, number int) error {
	match := []string{line, "", line, ""}
	if strings.Trim(line, "0123456789.") != "" || strings.Count(line, ".") > 1 || line == "." { // the usual line needs no pattern
		match = writtenTime.FindStringSubmatch(line)
	}
	if match == nil {
		if seconds, isDuration := durationIn(line); isDuration {
			time, _ := strconv.ParseFloat(seconds, 64)
			r.add(time, true)
			return nil
		}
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
	r.commas.see(match[2], len(r.attempts))
	r.add(time, match[1] == "")
	return nil
}

func (r *timesReader) add(time float64, isExact bool) {
	r.attempts = append(r.attempts, stats.Attempt{Time: min(time, r.limit), Hit: time < r.limit && isExact})
}

// commaDoubt gathers the signs that commas are no decimal marks.
type commaDoubt struct {
	lines, firstWhole     int
	notCounting, notThree bool
}

func (d *commaDoubt) see(number string, earlier int) {
	before, after, hasComma := strings.Cut(number, ",")
	if !hasComma {
		return
	}
	whole, _ := strconv.Atoi(before)
	if d.lines++; earlier == 0 {
		d.firstWhole = whole
	}
	d.notCounting = d.notCounting || whole != d.firstWhole+earlier
	d.notThree = d.notThree || len(after) != 3 || whole == 0
}

func (d commaDoubt) cause() string {
	switch {
	case d.lines >= 3 && !d.notCounting:
		return "the numbers before them count up; if they are seeds, keep the times alone"
	case d.lines > 0 && !d.notThree:
		return "three digits follow each; if they mark thousands, leave them out"
	}
	return ""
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
	if r.readUnit(line, number); r.unit.base == "" && !timeNames.has(line) {
		r.Warnf(number, "`%s` is taken for a header, and the numbers for seconds", shortened(line))
	}
}

// readUnit takes the unit that ends a header or a comment.
func (r *timesReader) readUnit(line string, number int) {
	if match := headingUnit.FindStringSubmatch(key(line)); match != nil {
		if r.unit = unitNamed(match[1]); r.unit.factor != 1 {
			r.Warnf(number, "the times are converted to seconds from the unit of `%s`", shortened(line))
		}
	}
}

// warnOfALimit notices a heap of runs at the longest time. Runs overshoot their limit a little, each by its own amount.
func (r *timesReader) warnOfALimit() {
	const closeness = 0.02
	times := r.attempts.Times()
	last := times[len(times)-1]
	from := func(share float64) int {
		at, _ := slices.BinarySearch(times, last*(1-share))
		return len(times) - at
	}
	count := from(closeness)
	isHeap := (count > 2 || from(closeness/20) == 2) && count < len(times) && count > len(times)/50 && count > from(5*closeness)-count
	if math.IsInf(r.limit, 1) && !math.IsInf(last, 1) && isHeap {
		r.Warnf(0, "%d runs took about the longest time, %s, and count as hits; if they ran out of time, give --limit", count, text.Number(last))
	}
}
