package spec

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

// SlurmTime is a time as it was written: in a form of sbatch's, or of Seconds. A bare number is seconds.
type SlurmTime string

var (
	minutesSeconds = regexp.MustCompile(`^(?:(\d+):)?(\d+):(\d+)$`)
	daysHours      = regexp.MustCompile(`^(\d+)-(\d+)(?::(\d+)(?::(\d+))?)?$`)
)

func (t SlurmTime) parse() (seconds Seconds, err error) {
	written := string(t)
	if m := minutesSeconds.FindStringSubmatch(written); m != nil {
		written = fmt.Sprintf("%sh%sm%ss", cmp.Or(m[1], "0"), m[2], m[3])
	} else if m := daysHours.FindStringSubmatch(written); m != nil {
		days, _ := strconv.ParseFloat(m[1], 64) // they are digits
		written = fmt.Sprintf("%.0fh%sh%sm%ss", 24*days, m[2], cmp.Or(m[3], "0"), cmp.Or(m[4], "0"))
	}
	err = seconds.Set(written)
	return seconds, err
}

// Set refuses what is no time.
func (t *SlurmTime) Set(written string) error {
	if _, err := SlurmTime(written).parse(); err != nil {
		return fmt.Errorf("expected a positive time of at most a year, such as 15m, 30:00 (minutes), "+
			"2:00:00 or 1-12 (days and hours), found `%s`", written)
	}
	*t = SlurmTime(written)
	return nil
}

// Seconds is 0 for a time that is not given.
func (t SlurmTime) Seconds() float64 {
	seconds, _ := t.parse()
	return float64(seconds)
}

// SlurmWarnings names what a user of sbatch would read differently.
func (s *Spec) SlurmWarnings() []string {
	if _, err := strconv.ParseFloat(string(s.Slurm.Time), 64); err != nil {
		return nil
	}
	const format = "`time: %[1]s` means %[1]s seconds here, but minutes to sbatch; write %[1]ss or %[1]sm"
	return []string{s.Doc.Errorf(strict.At("slurm", "time"), format, s.Slurm.Time).Error()}
}
