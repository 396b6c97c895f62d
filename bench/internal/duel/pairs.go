package duel

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// Arena is an instance, with the seeds on which runs are stored already.
type Arena struct {
	Name  string
	Seeds []int64
}

// Slot is where a pair is run.
type Slot struct {
	Arena int
	Seed  int64
}

// Schedule visits every instance before it repeats one, in an order that neither the spec's order nor the results steer. Stored
// seeds come first, staggered, since what one seed does on all instances is no evidence. If firstFresh is above 0, each
// further pair has a seed of its own from there on.
func Schedule(arenas []Arena, firstFresh int64, most int) (slots []Slot) {
	order := make([]int, len(arenas))
	for at := range order {
		order[at] = at
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(arenas[a].Name, arenas[b].Name) })
	random := rand.New(rand.NewPCG(1, 2))
	for round, before := 0, -1; len(slots) < most && len(slots) > before; round++ {
		before = len(slots)
		for _, place := range random.Perm(len(order)) {
			if seeds := arenas[order[place]].Seeds; round < len(seeds) {
				slots = append(slots, Slot{order[place], seeds[(round+place)%len(seeds)]})
			} else if firstFresh > 0 {
				slots = append(slots, Slot{order[place], firstFresh + int64((round-len(seeds))*len(order)+place)})
			}
		}
	}
	return slots[:min(len(slots), most)]
}

// Cost is what a run is judged by, with lower as better: its objective, or its time to solve. It is infinite for a
// failure, and for a run that solved nothing.
func Cost(run *study.Run, sense instances.Sense, byTime bool) float64 {
	if byTime {
		bare := *run
		bare.Detail = nil // which a run lacks while it is new, so that a duel that resumes would differ
		if attempt := reports.TimeToSolve(&bare, sense); attempt.Hit {
			return attempt.Time
		}
	} else if run.Status == study.OK && run.Objective != nil {
		return sense.Cost(*run.Objective)
	}
	return math.Inf(1)
}

// Gain returns by how much a cost is better than the rival's, in percent of the better one, or of the other if that is 0.
// It is NaN if both are infinite.
func Gain(own, rival float64) float64 {
	switch {
	case math.IsInf(own, 0) || math.IsInf(rival, 0):
		return rival - own
	case instances.Tie(own, rival):
		return 0
	}
	return 100 * (rival - own) / math.Abs(cmp.Or(min(own, rival), max(own, rival)))
}
