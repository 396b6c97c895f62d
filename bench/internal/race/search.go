package race

import (
	"math"
	"slices"
)

// How the search spends its runs.
const (
	// finalShare is kept for the final race. More guards better against a wrong model, and leaves
	// less to find good points with.
	finalShare = 0.15
	// firstShare is spread evenly over the space, before the model has a say.
	firstShare = 0.1
	// rounds is how often the model learns. Fewer make larger batches, which suit many cores.
	rounds, smallestBatch = 30, 8
	// repeatShare of a round goes to further runs of the best candidates, which tells noise from signal.
	repeatShare = 0.2
)

// search spends most of the budget in rounds. Each newcomer gets one run, on the next block of a
// small pool, so that every block sees good and poor candidates alike.
func (t *Tuner) search() error {
	const leastPool, mostPool, firstSteps, laterSteps = 2, 30, 20, 4
	budget := t.Left()
	t.pool = min(max(int(math.Sqrt(float64(budget))/2.5), leastPool), mostPool)
	initial := t.admit(t.Initial)
	first := t.firstPoints(max(int(firstShare*float64(budget)), min(minRunsToScore*t.pool, budget/2)))
	due := t.deal(first)
	for block := range min(t.pool, minRunsToScore) {
		due = append(due, lacking(initial, block)...)
	}
	for steps := firstSteps; len(due) > 0; steps = laterSteps {
		if err := t.evaluate(due); err != nil {
			return err
		}
		t.ranked = t.learn(steps)
		budget = t.Used + t.Left()
		left := t.Left() - int(finalShare*float64(budget))
		batch := min(t.widen(max(budget/rounds, smallestBatch), budget), left)
		if batch <= 0 || t.ranked == nil {
			break
		}
		repeats := t.repeats(int(repeatShare * float64(batch)))
		newcomers := t.propose(batch-len(repeats), float64(left)/float64(budget))
		if len(newcomers) == 0 { // a small space has been used up, and a batch of one run would idle all other cores
			repeats = t.repeats(batch)
		}
		due = append(repeats, t.deal(newcomers)...)
	}
	return nil
}

// widen lets a batch grow until it fills the workers, as long as the model can still learn some times.
func (t *Tuner) widen(batch, budget int) int {
	const fewestRounds = 6
	if wider := min(t.Workers, budget/fewestRounds); wider > batch {
		t.Widened = true
		return wider
	}
	return batch
}

// firstPoints draws again for those that are forbidden or alike.
func (t *Tuner) firstPoints(count int) (first []*Candidate) {
	const mostDraws = 1000
	for draw := 0; draw < mostDraws && len(first) < count; draw++ {
		first = append(first, t.admit(t.Space.spreadOut(count-len(first), t.Random))...)
	}
	return first
}

func (t *Tuner) deal(newcomers []*Candidate) (due []dueRun) {
	for _, c := range newcomers {
		due = append(due, dueRun{c, t.dealt % t.pool})
		t.dealt++
	}
	return due
}

// repeats gives one more block of the pool to an unbeaten candidate, and to each of the best.
func (t *Tuner) repeats(count int) (due []dueRun) {
	unbeaten := slices.DeleteFunc(t.unbeaten(), func(c *Candidate) bool { return len(c.Costs) >= t.pool })
	first := unbeaten[:min(len(unbeaten), 1)]
	for at, c := range slices.Concat(first, t.ranked) {
		if len(due) == count {
			break
		}
		if open := lacking([]*Candidate{c}, t.Random.Perm(t.pool)...); len(open) > 0 && (at == 0 || !slices.Contains(first, c)) {
			due = append(due, open[0])
		}
	}
	return due
}
