// Package race tunes parameters. A model of all runs proposes candidates, as in SMAC (Hutter, Hoos and
// Leyton-Brown, 2011), and a race by Friedman's test decides among the best of them (Birattari,
// Stützle, Paquete and Varrentrapp, 2002).
package race

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// FirstTest is the number of blocks that a finalist sees before it can be dropped.
const FirstTest = 5

// Trial is one run: a point on a block, which is an instance with a seed.
type Trial struct {
	Point Point
	Block int
	// Rival is the cost on this block of the best candidate that has been run on it, or +Inf. A run
	// that does far worse need not be finished.
	Rival float64
}

// Candidate is a point that has been raced.
type Candidate struct {
	Point Point
	Costs map[int]float64 // by block; infinite for a failed run
	// Entered and Left count the runs used when it joined, and when it last took part.
	Entered, Left int

	observation
	expected float64 // by the model
	modelled bool
	meanRank float64
}

// Tuner searches a space. With equal costs it makes equal choices, so a race resumes by replay.
type Tuner struct {
	Space Space
	// Left returns the runs that may still be made. It may be an estimate that changes.
	Left func() int
	// Instances is how many there are. Block b is instance b modulo that.
	Instances int
	Initial   []Point          // to begin with; they also join the final race
	Forbidden func(Point) bool // may be nil
	Random    *rand.Rand
	// Workers is how many runs can be made at a time. Widened says that batches grew to keep them busy.
	Workers int
	Widened bool
	// Evaluate returns the cost of each trial; lower is better.
	Evaluate func([]Trial) ([]float64, error)

	Candidates []*Candidate // all that were raced
	Used       int

	pool   int // the search shares out the blocks below this
	dealt  int // candidates that have been given their first block
	known  map[string]bool
	model  *model
	ranked []*Candidate // best first
}

// ErrNoCandidate means that Forbidden ruled out every point that was tried.
var ErrNoCandidate = errors.New("no configuration that is allowed was found")

// Run returns the winner.
func (t *Tuner) Run() (*Candidate, error) {
	t.known, t.model = map[string]bool{}, newModel(t.Space)
	finalists := t.admit(t.Space.all(t.Left() / (2 * FirstTest)))
	if finalists != nil {
		finalists = append(finalists, t.admit(t.Initial)...)
	} else {
		err := t.search()
		if err != nil {
			return nil, err
		}
		finalists = t.finalists()
	}
	if len(finalists) == 0 {
		return nil, ErrNoCandidate
	}
	order, err := t.race(finalists)
	if err != nil {
		return nil, err
	}
	return t.confirm(slices.Concat(order, t.ranked))
}

func keyOf(point Point) string { return strings.Join(point, "\x00") }

func (t *Tuner) isNew(point Point) bool {
	return !t.known[keyOf(point)] && (t.Forbidden == nil || !t.Forbidden(point))
}

func (t *Tuner) admit(points []Point) (newcomers []*Candidate) {
	for _, point := range points {
		if t.isNew(point) {
			t.known[keyOf(point)] = true
			c := &Candidate{Point: point, Costs: map[int]float64{}, Entered: t.Used, Left: t.Used}
			c.positions = t.Space.positions(point)
			newcomers = append(newcomers, c)
		}
	}
	t.Candidates = append(t.Candidates, newcomers...)
	return newcomers
}

// dueRun is a block that a candidate has yet to be run on.
type dueRun struct {
	*Candidate
	block int
}

// lacking returns the runs that some candidates have yet to make on some blocks.
func lacking(candidates []*Candidate, blocks ...int) (due []dueRun) {
	for _, block := range blocks {
		for _, c := range candidates {
			if _, made := c.Costs[block]; !made {
				due = append(due, dueRun{c, block})
			}
		}
	}
	return due
}

// evaluate makes the runs as one batch, or as many of them as are left.
func (t *Tuner) evaluate(due []dueRun) error {
	due = due[:min(len(due), max(0, t.Left()))]
	var trials []Trial
	for _, e := range due {
		trial := Trial{Point: e.Point, Block: e.block, Rival: math.Inf(1)}
		for _, rival := range t.ranked {
			if cost, made := rival.Costs[e.block]; made {
				trial.Rival = cost
				break
			}
		}
		trials = append(trials, trial)
	}
	if trials == nil {
		return nil
	}
	costs, err := t.Evaluate(trials)
	if err != nil {
		return err
	}
	t.Used += len(trials)
	for at, e := range due {
		e.Costs[e.block], e.Left = costs[at], t.Used
	}
	return nil
}
