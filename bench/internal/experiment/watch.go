package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	firstLook, shortestPause = time.Second, 2 * time.Second
	// Writing the page and analysing the runs each wait this many times as long as they took, and so together cost under 1%.
	patience = 250
	// mostWatched is the most runs of which the page shows tables. More would take too much memory.
	mostWatched = 200_000
)

// watcher keeps the page of an experiment current while its runs are made.
type watcher struct {
	study *study.Study
	dir   string
	page  reports.PartialPage
	stop  chan struct{}
	ended sync.WaitGroup

	lock     sync.Mutex
	progress reports.Progress
	runs     map[string]*study.Run // nil if they are too many
	due      int
	started  time.Time
	written  bool
}

// watch starts a watcher. The stored runs must not change until it returns.
func watch(p *planned, stored *store.Runs, work Work) *watcher {
	w := &watcher{study: p.study, dir: p.Dir, stop: make(chan struct{}), started: time.Now(), due: len(work.Due)}
	w.page.Title = cmp.Or(p.study.Title, p.study.Name)
	w.progress = reports.Progress{Planned: work.Planned, Made: work.Planned - len(work.Due)}
	isDue := map[string]bool{}
	for _, job := range work.Due {
		isDue[job.ID] = true
	}
	for _, job := range work.Jobs {
		if run := stored.ByID[job.ID]; run != nil && !isDue[job.ID] {
			w.noteFailure(job, run)
		}
	}
	if len(p.whole) <= mostWatched {
		w.runs = maps.Clone(stored.ByID)
	}
	w.ended.Go(w.keepCurrent)
	return w
}

func (w *watcher) noteFailure(job plan.Job, run *study.Run) {
	const mostListed = 10
	if !failed(job, run) {
		return
	}
	if w.progress.Failed++; w.progress.Failed <= mostListed {
		w.progress.Failures = append(w.progress.Failures, fmt.Sprintf("%s: %s: %s", nameOf(job), run.Status, run.Message))
	}
}

// add takes in a run that has ended. It does nothing on a nil watcher.
func (w *watcher) add(job plan.Job, run *study.Run) {
	if w == nil {
		return
	}
	w.lock.Lock()
	defer w.lock.Unlock()
	w.progress.Made++
	if w.noteFailure(job, run); w.runs != nil {
		light := *run
		light.Detail, w.runs[job.ID] = nil, &light
	}
}

func (w *watcher) keepCurrent() {
	const guessForARun = 10 * time.Microsecond // of analysis, before any has been timed
	analysed, nextAnalysis := -1, w.started.Add(patience*guessForARun*time.Duration(w.progress.Planned))
	for pause := firstLook; ; {
		select {
		case <-w.stop:
			return
		case <-time.After(pause):
		}
		if made := w.snapshot(0).Made; made != analysed && made > 0 && time.Now().After(nextAnalysis) {
			began := time.Now()
			w.analyse()
			analysed, nextAnalysis = made, time.Now().Add(patience*time.Since(began))
		}
		began := time.Now()
		_ = w.page.Save(w.dir, w.snapshot(max(pause, shortestPause))) // a full disk is the store's to report
		pause, w.written = max(shortestPause, patience*time.Since(began)), true
	}
}

func (w *watcher) snapshot(next time.Duration) reports.Progress {
	w.lock.Lock()
	defer w.lock.Unlock()
	now := w.progress
	now.Failures, now.Next = slices.Clone(now.Failures), next
	if left := now.Planned - now.Made; left < w.due && left > 0 && next > 0 {
		now.Left = progress.Rounded(time.Since(w.started).Seconds() * float64(left) / float64(w.due-left))
	}
	return now
}

// analyse works on a copy of the plain cells, since the plan is the experiment's.
func (w *watcher) analyse() {
	w.lock.Lock()
	runs := maps.Clone(w.runs)
	w.lock.Unlock()
	if runs == nil {
		return
	}
	st := *w.study
	st.Sections = nil
	for _, section := range w.study.Sections {
		own := *section
		own.Cells, own.Scaled, own.Readings = slices.Clone(section.Cells), nil, nil
		st.Sections = append(st.Sections, &own)
	}
	st.Attach(runs)
	_ = w.page.Analyse(&st) // the report itself will say what is wrong
}

// finish ends the watch. If no report is to follow, the page says that the experiment has stopped.
func (w *watcher) finish(reportFollows bool) {
	close(w.stop)
	if w.ended.Wait(); w.written && !reportFollows {
		_ = w.page.Save(w.dir, w.snapshot(0)) // the error that stopped it comes first
	}
}
