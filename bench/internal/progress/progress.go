// Package progress shows how far work has come: as a bar on a terminal, and as plain lines elsewhere.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const linePeriod = 10 * time.Second

// Meter follows items of unequal weight. Only Printf is safe for concurrent use.
type Meter struct {
	screen           sync.Mutex
	out              io.Writer
	noun             string
	bar              *progressbar.ProgressBar // nil without a terminal
	items, itemsDone int
	done, left       float64 // work, in any unit
	started, printed time.Time
}

// Start begins to follow some items.
func Start(out io.Writer, noun string, items int) *Meter {
	m := &Meter{out: out, noun: noun, items: items, started: time.Now(), printed: time.Now()}
	if s, isScreen := out.(*Screen); isScreen { // the bar leaves no line
		out = s.Out
	}
	if f, isFile := out.(*os.File); isFile && term.IsTerminal(int(f.Fd())) && items > 0 {
		m.bar = progressbar.NewOptions(items,
			progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(24), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd(),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetDescription(m.status()), progressbar.OptionSetRenderBlankState(true))
	}
	return m
}

func (m *Meter) status() string {
	if m.items == 0 { // not known beforehand
		return fmt.Sprintf("%d %s", m.itemsDone, m.noun)
	}
	status := fmt.Sprintf("%d/%d %s", m.itemsDone, m.items, m.noun)
	if m.done > 0 && m.itemsDone < m.items {
		status += ", about " + Rounded(time.Since(m.started).Seconds()*m.left/m.done) + " left"
	}
	return status
}

// Add records a finished item, where all are alike.
func (m *Meter) Add() { m.AddWeighted(1, float64(m.items-m.itemsDone-1)) }

// AddWeighted records a finished item's work, and how much is left after it.
func (m *Meter) AddWeighted(work, left float64) {
	m.itemsDone, m.done, m.left = m.itemsDone+1, m.done+work, left
	m.screen.Lock()
	defer m.screen.Unlock()
	if m.bar != nil {
		m.bar.Describe(m.status())
		_ = m.bar.Add(1) // progress is no reason to fail
	} else if m.itemsDone != m.items && time.Since(m.printed) >= linePeriod {
		m.printed = time.Now()
		fmt.Fprintln(m.out, m.status())
	}
}

// OnScreen reports whether its lines share one screen with a report.
func (m *Meter) OnScreen() bool {
	_, isScreen := m.out.(*Screen)
	return isScreen
}

// Skip records an item that turned out to need no work.
func (m *Meter) Skip() { m.AddWeighted(0, float64(m.items-m.itemsDone-1)) }

// Printf writes a line above the bar.
func (m *Meter) Printf(format string, args ...any) {
	m.screen.Lock()
	defer m.screen.Unlock()
	if m.bar != nil {
		_ = m.bar.Clear()
	}
	fmt.Fprintf(m.out, format+"\n", args...)
}

// Finish leaves one closing line.
func (m *Meter) Finish() {
	if m.items > 0 {
		m.Printf("%d/%d %s in %s", m.itemsDone, m.items, m.noun, Rounded(time.Since(m.started).Seconds()))
	}
}

// Rounded prints a duration no more exactly than it is of use.
func Rounded(seconds float64) string {
	const day = 24 * 3600
	if seconds > 10*day {
		return fmt.Sprintf("%.0f days", seconds/day)
	}
	d := time.Duration(seconds * float64(time.Second))
	if d < 10*time.Second {
		return d.Round(10 * time.Millisecond).String()
	}
	return d.Round(time.Second).String()
}
