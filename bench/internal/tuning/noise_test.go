package tuning_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/reports/study"
)

func TestEachBlockHasASeedOfItsOwn(t *testing.T) {
	raceOf := map[int64]int{}
	for _, seed := range []int{0, 1, -1} {
		source := custom(18, over("k: {min: 0, max: 1, default: 1}"), fmt.Sprint("max_runs: 150, seed: ", seed)) + "seeds: 2"
		o, instanceOf := race(t, source, byK), map[int64]string{}
		for _, job := range o.jobs {
			if other, seen := instanceOf[job.Seed]; seen && other != job.Instance.Name {
				t.Fatalf("%s and %s share the seed %d", other, job.Instance.Name, job.Seed)
			}
			if other, seen := raceOf[job.Seed]; seen && other != seed || job.Seed < 1 || job.Seed >= 1<<31 {
				t.Fatalf("race %d has the seed %d, which is another race's or no positive 32-bit number", seed, job.Seed)
			}
			instanceOf[job.Seed], raceOf[job.Seed] = job.Instance.Name, seed
		}
		uses := map[int64]int{}
		for _, job := range o.jobs {
			uses[job.Seed]++
		}
		// By hand: 6 instances with 2 seeds, each for the winner and the defaults alone.
		paired := slices.DeleteFunc(slices.Clone(o.CheckJobs), func(job plan.Job) bool { return uses[job.Seed] != 2 })
		equal(t, "runs of the check, and those on a seed of one pair", []int{len(o.CheckJobs), len(paired)}, "[24 24]")
	}
}

func TestTheFirstInitialConfigurationServesAsTheDefaults(t *testing.T) {
	o := race(t, custom(3, over("k: {values: [1, 2, 3]}"), "max_runs: 40, initial: [{k: 3}, {k: 2}]"), byK)
	equal(t, "the winner and the defaults", []float64{param(o.CheckJobs[0], "k"), param(o.CheckJobs[1], "k")}, "[1 3]")
}

// The cost depends on the seed and the parameters, but not on the instance: seeds that instances share would repeat one piece of luck.
func TestNoiseAloneSeldomGivesAFinding(t *testing.T) {
	if testing.Short() {
		t.Skip("200 races take a while")
	}
	const races = 200
	algorithm := over("x: {min: 0, max: 1, default: 0.5}, k: {min: 1, max: 99, type: int, default: 50}, m: {values: [a, b, c], default: a}")
	better, matters := 0, 0
	for seed := range races {
		o := race(t, custom(30, algorithm, fmt.Sprint("max_runs: 100, seed: ", seed)), func(job plan.Job) study.Run {
			setting := uint64(param(job, "x")*1e6)<<16 | uint64(param(job, "k"))<<8 | uint64(job.Params["m"][0])
			return scored(100 + rand.New(rand.NewPCG(uint64(job.Seed), setting)).NormFloat64())
		})
		equal(t, "instances of the check", len(o.Study.Sections[0].Instances), "10")
		if strings.Contains(o.findings(), "The winner is better") {
			better++
		}
		if !strings.Contains(o.findings(), "nothing is shown to matter") {
			matters++
		}
	}
	t.Logf("of %d races, %d have a better winner, and %d a parameter that matters", races, better, matters)
	if better > races/20 || matters > races/20 {
		t.Error("that is more than 5%")
	}
}
