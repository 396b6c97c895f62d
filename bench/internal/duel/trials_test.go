package duel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// noises are symmetric differences between two runs, with a standard deviation of 1.
var noises = []struct {
	name string
	draw func(*rand.Rand) float64
}{
	{"normal", (*rand.Rand).NormFloat64},
	{"heavy-tailed", func(r *rand.Rand) float64 { // Student's t with 3 degrees of freedom
		return r.NormFloat64() / math.Hypot(math.Hypot(r.NormFloat64(), r.NormFloat64()), r.NormFloat64())
	}},
	{"mostly tied", func(r *rand.Rand) float64 {
		if r.IntN(5) > 0 {
			return 0
		}
		return math.Sqrt(5) * r.NormFloat64()
	}},
}

type trials struct {
	verdicts  map[Verdict]float64 // shares
	meanPairs float64
}

// try duels with the command's defaults.
func try(count int, gain float64, noise func(*rand.Rand) float64) trials {
	const margin, level, maxPairs = 0.01, 0.05, 1000
	all, random := trials{verdicts: map[Verdict]float64{}}, rand.New(rand.NewPCG(26, 1))
	for range count {
		e, verdict := NewEvidence(margin, level), Undecided
		for verdict == Undecided && e.Pairs() < maxPairs {
			e.Add(gain + noise(random))
			verdict = e.Verdict(true, e.Pairs() == maxPairs)
		}
		all.verdicts[verdict] += 1 / float64(count)
		all.meanPairs += float64(e.Pairs()) / float64(count)
	}
	return all
}

// With -v, this prints the table of docs/baselines.md.
func TestTrials(t *testing.T) {
	count := 2000
	if !testing.Verbose() {
		count = 200
	}
	for _, noise := range noises {
		t.Run(noise.name, func(t *testing.T) {
			t.Parallel()
			equal, clear, faint := try(count, 0, noise.draw), try(count, 1, noise.draw), try(count, 0.3, noise.draw)
			alarms := equal.verdicts[Better] + equal.verdicts[Worse]
			t.Logf(noise.name+": told apart %.2f%%, level %.1f%%; gain 1: %.1f pairs, better %.1f%%; gain 0.3: %.1f pairs, better %.1f%%",
				100*alarms, 100*equal.verdicts[Level], clear.meanPairs, 100*clear.verdicts[Better],
				faint.meanPairs, 100*faint.verdicts[Better])
			if alarms > 0.05 || clear.meanPairs > 25 || clear.verdicts[Better] < 0.99 {
				t.Errorf("equal solvers: %+v; a gain of 1: %+v", equal, clear)
			}
		})
	}
}
