package progress

import (
	"cmp"

	"github.com/tabulab/tabulab/solvers"
)

// Forecast learns how long the remaining runs will take. Runs that can stop early say nothing about
// those that use their whole time limit, so each kind of budget has its own account.
type Forecast struct {
	timed, early, untimed account
	runs                  int
}

// account counts in seconds of time limit, or in runs where there is none.
type account struct{ waiting, finished, spent float64 }

func (a account) left(assumedRate float64) float64 {
	if a.finished == 0 {
		return a.waiting * assumedRate
	}
	return a.waiting * a.spent / a.finished
}

func (f *Forecast) accountOf(b solvers.Budget) (a *account, amount float64) {
	switch {
	case b.Seconds == 0:
		return &f.untimed, 1
	case b.Target != nil || cmp.Or(b.Iterations, b.Stall) > 0:
		return &f.early, b.Seconds
	}
	return &f.timed, b.Seconds
}

// Expect adds a run that is still to be made.
func (f *Forecast) Expect(b solvers.Budget) {
	a, amount := f.accountOf(b)
	a.waiting += amount
}

// Finish records what an expected run took, and returns the seconds of work that are left.
func (f *Forecast) Finish(b solvers.Budget, seconds float64) (left float64) {
	a, amount := f.accountOf(b)
	a.waiting, a.finished, a.spent = max(a.waiting-amount, 0), a.finished+amount, a.spent+seconds
	f.runs++
	meanRun := (f.timed.spent + f.early.spent + f.untimed.spent) / float64(f.runs)
	return f.timed.left(1) + f.early.left(1) + f.untimed.left(meanRun)
}
