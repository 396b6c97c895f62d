// Package race tunes parameters by elitist iterated racing (López-Ibáñez, Dubois-Lacoste, Pérez
// Cáceres, Birattari and Stützle, 2016), with Friedman's test and Conover's post-hoc test.
package race

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/stats"
)

// FirstTest is the number of blocks that a candidate sees before it can be dropped.
const FirstTest = 5

// Trial is one run: a point on a block, which is an instance with a seed.
type Trial struct {
	Point Point
	Block int
}

// Candidate is a point that has been raced.
type Candidate struct {
	Point Point
	Costs map[int]float64 // by block; infinite for a failed run
	// Entered and Left count the runs used when it joined, and when it last took part.
	Entered, Left int

	meanRank float64
}

// Tuner searches a space. With equal costs it makes equal choices, so a race resumes by replay.
type Tuner struct {
	Space   Space
	Budget  int     // runs
	Initial []Point // to include in the first race
	Random  *rand.Rand
	// Evaluate returns the cost of each trial; lower is better.
	Evaluate func([]Trial) ([]float64, error)

	Candidates []*Candidate // all that were raced
	Used       int

	blocks int // that have been opened
	known  map[string]bool
}

// Run returns the surviving candidates, best first. The budget must allow two candidates FirstTest
// blocks each.
func (t *Tuner) Run() (elites []*Candidate, err error) {
	t.known = map[string]bool{}
	dimensions := t.Space.freedom()
	rounds := 2 + int(math.Log2(dimensions))
	keep, spread := rounds, 0.5
	for round := 1; ; round++ {
		budget := (t.Budget - t.Used) / max(1, rounds-round+1)
		count := budget/(FirstTest+min(round, 5)) - len(elites)
		var points []Point
		if round == 1 {
			if points = t.Space.all(t.Budget / (2 * FirstTest)); points != nil {
				budget = t.Budget
			} else {
				points = t.Space.spreadOut(max(count, 2), t.Random)
				points = slices.Concat(t.Initial, points)[:len(points)]
			}
			budget = max(budget, len(points)*FirstTest)
		} else if count > 0 {
			spread *= math.Pow(float64(max(count, 2)), -1/dimensions)
			spread = max(spread, 0.08)
			points = t.offspring(elites, count, spread)
		}
		newcomers := t.admit(points)
		if len(newcomers) == 0 && round > 1 { // the rest of the budget tells the elites apart
			return t.race(elites, nil, t.Budget-t.Used, 1)
		}
		if elites, err = t.race(elites, newcomers, budget, keep); err != nil {
			return nil, err
		}
		elites = elites[:min(len(elites), keep)]
	}
}

func keyOf(point Point) string { return strings.Join(point, "\x00") }

// offspring samples new points around the elites, the better ones more often. Where it meets only
// known points, it looks further afield.
func (t *Tuner) offspring(elites []*Candidate, count int, spread float64) []Point {
	var points []Point
	drawn := map[string]bool{}
	for tries := 0; len(points) < count && tries < 100*count; tries++ {
		parent := elites[min(t.Random.IntN(len(elites)), t.Random.IntN(len(elites)+1))]
		point := t.Space.near(parent.Point, spread, t.Random)
		if key := keyOf(point); t.known[key] || drawn[key] {
			spread = min(1.05*spread, 0.5)
		} else {
			drawn[key], points = true, append(points, point)
		}
	}
	return points
}

func (t *Tuner) admit(points []Point) (newcomers []*Candidate) {
	for _, point := range points {
		if !t.known[keyOf(point)] {
			t.known[keyOf(point)] = true
			newcomers = append(newcomers, &Candidate{Point: point, Costs: map[int]float64{}, Entered: t.Used})
		}
	}
	t.Candidates = append(t.Candidates, newcomers...)
	return newcomers
}

// race runs until few enough are left or its budget is spent, and returns those left, best first.
// It starts on a new block and goes on with the old ones. An elite cannot be dropped before the
// newcomers have seen all of those, so that luck on a few blocks cannot undo what many have shown.
func (t *Tuner) race(elites, newcomers []*Candidate, budget, keep int) ([]*Candidate, error) {
	alive, end := slices.Concat(elites, newcomers), t.Used+budget
	old := t.Random.Perm(t.blocks)
	if len(newcomers) > 0 {
		old = append([]int{t.blocks}, old...)
	}
	var seen []int
	for step := 0; len(alive) > keep || step < max(len(old), FirstTest) && (len(alive) > 1 || step < FirstTest); step++ {
		block := t.blocks
		if step < len(old) {
			block = old[step]
		}
		// Catching up on old blocks may borrow from later rounds, or it would have been in vain.
		limit := end
		if step < len(old) {
			limit = t.Budget
		}
		if made, err := t.evaluate(alive, block, min(limit, t.Budget)); err != nil {
			return nil, err
		} else if !made {
			break
		}
		seen, t.blocks = append(seen, block), max(t.blocks, block+1)
		if len(alive) == 1 {
			continue
		}
		worstKept := rank(alive, seen)
		if protected := step < len(old)-1; len(seen) >= FirstTest && (len(newcomers) > 0 || !protected) {
			alive = slices.DeleteFunc(alive, func(c *Candidate) bool {
				return c.meanRank > worstKept && !(protected && slices.Contains(elites, c))
			})
			if len(alive) > 1 {
				rank(alive, seen)
			}
		}
	}
	if len(seen) < len(old)/2 && len(elites) > 0 { // too little evidence to unseat anyone
		return elites, nil
	}
	return alive, nil
}

// evaluate runs the candidates that lack a block, unless that would pass the limit.
func (t *Tuner) evaluate(alive []*Candidate, block, limit int) (bool, error) {
	var lacking []*Candidate
	var trials []Trial
	for _, c := range alive {
		if _, has := c.Costs[block]; !has {
			lacking, trials = append(lacking, c), append(trials, Trial{c.Point, block})
		}
	}
	if t.Used+len(trials) > limit {
		return false, nil
	}
	costs, err := t.Evaluate(trials)
	if err != nil {
		return false, err
	}
	t.Used += len(trials)
	for at, c := range lacking {
		c.Costs[block] = costs[at]
	}
	for _, c := range alive {
		c.Left = t.Used
	}
	return true, nil
}

// rank sorts the candidates by mean rank, and returns the worst mean rank that the tests cannot tell
// from the best.
func rank(alive []*Candidate, blocks []int) float64 {
	rows := make([][]float64, len(blocks))
	for at, block := range blocks {
		for _, c := range alive {
			rows[at] = append(rows[at], c.Costs[block])
		}
	}
	friedman := stats.NewFriedman(rows)
	for at, c := range alive {
		c.meanRank = friedman.MeanRanks[at]
	}
	slices.SortStableFunc(alive, func(a, b *Candidate) int { return cmp.Compare(a.meanRank, b.meanRank) })
	if friedman.P >= stats.Level || len(blocks) < 2 {
		return math.Inf(1)
	}
	return alive[0].meanRank + friedman.ConoverDifference()
}
