package progress

import (
	"cmp"

	"github.com/tabulab/tabulab/solvers"
)

// Forecast learns how long the remaining runs will take. Runs that can stop early say nothing about
// those that use their whole limit, so each kind of budget has its own account.
type Forecast struct {
	timed, timedEarly     account // in real seconds of time limit
	counted, countedEarly account // in evaluations
	unlimited             account // in runs
	runs                  int
	spent                 float64
}

type account struct {
	waiting, finished float64 // in the account's unit
	runsWaiting       int
	spent             float64
}

// left falls back on a guess until one of the account's runs has finished.
func (a account) left(guess float64) float64 {
	if a.finished == 0 {
		return guess
	}
	return a.waiting * a.spent / a.finished
}

func (f *Forecast) accountOf(b solvers.Budget) (a *account, amount float64) {
	early := b.Target != nil || cmp.Or(b.Iterations, b.Stall) > 0
	timed := b.RealSeconds() > 0
	switch {
	case timed && (early || b.Evaluations > 0):
		return &f.timedEarly, b.Seconds
	case timed:
		return &f.timed, b.Seconds
	case b.Work() == 0:
		return &f.unlimited, 1
	case early:
		return &f.countedEarly, float64(b.Work())
	}
	return &f.counted, float64(b.Work())
}

// Expect adds a run that is still to be made.
func (f *Forecast) Expect(b solvers.Budget) {
	a, amount := f.accountOf(b)
	a.waiting += amount
	a.runsWaiting++
}

// Finish records what an expected run took, and returns the real seconds of running that are left.
func (f *Forecast) Finish(b solvers.Budget, seconds float64) (left float64) {
	a, amount := f.accountOf(b)
	a.waiting, a.finished, a.spent = max(a.waiting-amount, 0), a.finished+amount, a.spent+seconds
	a.runsWaiting--
	f.runs++
	f.spent += seconds
	for _, a := range []account{f.timed, f.timedEarly} {
		left += a.left(a.waiting)
	}
	for _, a := range []account{f.counted, f.countedEarly, f.unlimited} {
		left += a.left(float64(a.runsWaiting) * f.spent / float64(f.runs))
	}
	return left
}
