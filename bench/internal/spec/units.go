package spec

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Seconds is a positive duration. It also serves as a command-line flag.
type Seconds float64

const maxSeconds = 365 * 24 * 3600

var (
	clockTime = regexp.MustCompile(`^(\d+):(\d\d):(\d\d)$`)
	unitWords = strings.NewReplacer(" ", "", "seconds", "s", "second", "s", "secs", "s", "sec", "s",
		"minutes", "m", "minute", "m", "mins", "m", "min", "m", "hours", "h", "hour", "h")
)

// Set reads a number of seconds, a duration such as 1m30s, or hours:minutes:seconds.
func (s *Seconds) Set(written string) error {
	seconds, err := strconv.ParseFloat(written, 64)
	if err != nil {
		var d time.Duration
		d, err = time.ParseDuration(unitWords.Replace(clockTime.ReplaceAllString(written, "${1}h${2}m${3}s")))
		seconds = d.Seconds()
	}
	if err != nil || !(seconds >= 1e-6 && seconds <= maxSeconds) {
		return fmt.Errorf("expected a positive time of at most a year, such as 60, 500ms or 15m, found `%s`", written)
	}
	*s = Seconds(seconds)
	return nil
}

// Duration converts to the standard type.
func (s Seconds) Duration() time.Duration { return time.Duration(float64(s) * float64(time.Second)) }

func (s *Seconds) String() string {
	if *s == 0 {
		return ""
	}
	return s.Duration().String()
}

// Type names the flag's value in help texts.
func (*Seconds) Type() string { return "duration" }

// Bytes is an amount of memory.
type Bytes int64

var memorySize = regexp.MustCompile(`^(?i)(\d+(?:\.\d+)?) ?([KMGT])(?:i?B)?$`)

// Set reads a size such as 500MB. Units are powers of 1024, as in Slurm.
func (b *Bytes) Set(written string) error {
	if match := memorySize.FindStringSubmatch(written); match != nil {
		size, _ := strconv.ParseFloat(match[1], 64)
		size *= float64(int64(1024) << (10 * strings.Index("KMGT", strings.ToUpper(match[2]))))
		if size >= 1<<20 && size < 1<<60 {
			*b = Bytes(size)
			return nil
		}
	}
	return fmt.Errorf("expected a size of at least 1MB with its unit, such as 500MB or 2GB, found `%s`", written)
}
