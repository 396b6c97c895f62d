package race

import (
	"math"
	"slices"
)

const (
	// mostHope is by how many standard deviations a proposal may be hoped to beat what is expected.
	mostHope = 4.0
	// otherChoiceShare of the first proposals hold a choice that the leader lacks. It fades as hope does, but not on a plateau.
	otherChoiceShare, plateauShare = 0.3, 0.6
	// usualTrust is how often the model may rule such a proposal out. It may be sure and wrong.
	usualTrust          = 0.7
	parents, climbSteps = 8, 50
)

// propose climbs the model from good candidates. Each climb is short and has a hope of its own, which keeps a batch varied.
// Hope fades with the share of the budget that is left.
func (t *Tuner) propose(count int, left float64) (newcomers []*Candidate) {
	odds, share, trust := t.model.odds(), otherChoiceShare*left, usualTrust
	if t.onAPlateau() {
		share, trust = plateauShare, 0
	}
	for tries := 0; len(newcomers) < count && tries < 3*count; tries++ {
		var best Point
		if t.Random.Float64() < share {
			best = t.climbInOtherChoice(odds, trust)
		}
		if best == nil {
			from := t.ranked[t.Random.IntN(min(len(t.ranked), parents))]
			best = t.climb(from.positions, odds, mostHope*t.Random.Float64()*(0.3+left))
		}
		if best != nil {
			newcomers = append(newcomers, t.admit([]Point{best})...)
		}
	}
	return newcomers
}

// climb returns the most promising new point that it passes, or nil.
func (t *Tuner) climb(from, odds []float64, hope float64) (best Point) {
	least := math.Inf(1)
	for range climbSteps {
		point := t.Space.near(from, odds, t.Random)
		if !t.isNew(point) {
			continue
		}
		positions := t.Space.positions(point)
		if score := t.model.predict(positions, hope); score < least {
			best, least, from = point, score, positions
		}
	}
	return best
}

// climbInOtherChoice holds a choice that the leader lacks. A free climb would leave it at once, before its own best
// settings are found. It returns nil if even those cannot be hoped to beat the leader.
func (t *Tuner) climbInOtherChoice(odds []float64, trust float64) Point {
	const utmostHope = 3
	leader, choiceOdds := t.ranked[0], slices.Clone(odds)
	for at, d := range t.Space {
		if !d.unordered() || leader.Point[at] == "" {
			choiceOdds[at] = 0
		}
	}
	held := draw(choiceOdds, t.Random)
	if held < 0 {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(t.Space[held].Choices), func(choice string) bool { return choice == leader.Point[held] })
	choice := others[t.Random.IntN(len(others))]
	from := t.Space.positions(t.Space.With(leader.Point, held, choice))
	if at := slices.IndexFunc(t.ranked, func(c *Candidate) bool { return c.Point[held] == choice }); at >= 0 {
		from = t.ranked[at].positions
	}
	odds = slices.Clone(odds)
	odds[held] = 0
	best := t.climb(from, odds, utmostHope*t.Random.Float64())
	if best == nil || t.Random.Float64() < trust && t.model.predict(t.Space.positions(best), utmostHope) > leader.expected {
		return nil
	}
	return best
}
