package strict

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

const maxListed = 20

// faults is several errors, by file and then by line.
type faults []error

func (f faults) Unwrap() []error { return f }

func (f faults) Error() string {
	lines := []string{fmt.Sprintf("%d faults:", len(f))}
	for _, err := range f[:min(len(f), maxListed)] {
		lines = append(lines, err.Error())
	}
	if len(f) > maxListed {
		lines = append(lines, fmt.Sprintf("and %d more", len(f)-maxListed))
	}
	return strings.Join(lines, "\n")
}

// followOn is a complaint about a value that an earlier fault has left in doubt.
type followOn struct{ error }

func (f followOn) Unwrap() error { return f.error }

func isFollowOn(err error) bool { return errors.As(err, new(followOn)) }

// Join makes one error of many, in line order, without repeats and without those that follow from
// another. It is nil only if all are.
func Join(errs ...error) error {
	var all faults
	for _, err := range errs {
		if several, nested := err.(faults); nested {
			all = append(all, several...)
		} else if err != nil {
			all = append(all, err)
		}
	}
	if len(all) == 0 {
		return nil
	}
	var kept faults
	said := map[string]bool{}
	fileOrder := map[string]int{}
	for _, err := range all {
		if isFollowOn(err) || said[err.Error()] {
			continue
		}
		said[err.Error()] = true
		kept = append(kept, err)
		if path := place(err).Path; fileOrder[path] == 0 {
			fileOrder[path] = len(kept)
		}
	}
	switch len(kept) {
	case 0:
		return all[0]
	case 1:
		return kept[0]
	}
	slices.SortStableFunc(kept, func(a, b error) int {
		p, q := place(a), place(b)
		return cmp.Or(fileOrder[p.Path]-fileOrder[q.Path], p.Line-q.Line)
	})
	return kept
}

func place(err error) *text.Error {
	located := &text.Error{}
	errors.As(err, &located)
	return located
}

// Faults returns the faults that decoding, Refuse and Check have found, or nil.
func (d *Document) Faults() error { return Join(d.faults...) }

// Errorf returns an error at the line of a value, or of the nearest thing around it. Join drops it if
// the value is in doubt, or is absent and may be what an unknown key meant.
func (d *Document) Errorf(at Path, format string, args ...any) error {
	err := d.errorAt(at, format, args...)
	if written := d.nearest(at); !d.Sound(at) || written != at && d.strayKeys[written] {
		return followOn{err}
	}
	return err
}

// Refuse records a fault in a value, and puts the value in doubt.
func (d *Document) Refuse(at Path, format string, args ...any) {
	d.record(at, d.Errorf(at, format, args...))
}

// Doubt marks a value that cannot be judged, because of a fault in it or elsewhere.
func (d *Document) Doubt(at Path) {
	d.doubted[at] = true
	for ; at != ""; at = at.parent() {
		d.holdsDoubt[at.parent()] = true
	}
}

// Sound reports whether neither a value, nor a part of it, nor anything around it is in doubt.
func (d *Document) Sound(at Path) bool {
	if d.holdsDoubt[at] {
		return false
	}
	for at != "" && !d.doubted[at] {
		at = at.parent()
	}
	return !d.doubted[at]
}

func (d *Document) record(at Path, err error) {
	if err != nil {
		d.faults = append(d.faults, err)
		d.Doubt(at)
	}
}

func (d *Document) errorAt(at Path, format string, args ...any) error {
	line := max(1, d.lines[d.nearest(at)])
	if origin, isMade := d.Origins[line]; isMade {
		origin.Cause = fmt.Sprintf(format, args...)
		return &origin
	}
	return d.File.Errorf(line, format, args...)
}

// nearest returns the path of a value if it was written, or else that of the closest one around it.
func (d *Document) nearest(at Path) Path {
	for d.lines[at] == 0 && at != "" {
		at = at.parent()
	}
	return at
}

// Check judges a value unless it is in doubt, and reports whether it is sound. So a check may be asked
// again and again, on each instance, and only the first fault of a value is recorded.
func (d *Document) Check(at Path, judge func() error) bool {
	if !d.Sound(at) {
		return false
	}
	err := d.Locate(at, judge())
	d.record(at, err)
	return err == nil
}

// Locate puts an error at the line of a value, unless it names a line already.
func (d *Document) Locate(at Path, err error) error {
	if err == nil || place(err).Line > 0 {
		return err
	}
	return d.Errorf(at, "%v", err)
}

// SoundKeys reports whether all these keys at the top of the document are sound.
func (d *Document) SoundKeys(keys ...string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { return !d.Sound(At(key)) })
}

// Warnf records a warning at the line of a value.
func (d *Document) Warnf(at Path, format string, args ...any) {
	d.Warn(d.errorAt(at, format, args...).Error())
}

// Warn records each warning once.
func (d *Document) Warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(d.warnings, warning) {
			d.warnings = append(d.warnings, warning)
		}
	}
}

// Warnings returns those recorded so far.
func (d *Document) Warnings() []string { return d.warnings }

// Record adds a fault that leaves no value in doubt. It may be nil.
func (d *Document) Record(err error) { d.faults = append(d.faults, err) }
