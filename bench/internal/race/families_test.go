package race

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// family is a noisy function of twelve parameters, with conditions, an interaction and idle ones.
// Blocks differ in level and in scale, and a little in their optimum.
type family struct {
	centres, weights [8]float64
	kinds            [3]float64
	noise            float64
}

var familySpace = Space{
	{Choices: []string{"0", "1", "2"}}, {Max: 1}, {Max: 1}, {Max: 1}, {Max: 1}, {Max: 1}, {Max: 1},
	{Max: 1, When: map[int][]string{0: {"0"}}}, {Max: 1, When: map[int][]string{0: {"1", "2"}}},
	{Max: 1}, {Max: 1}, {Choices: []string{"0", "1"}},
}

func newFamily(random *rand.Rand) family {
	f := family{noise: 0.05 * math.Pow(10, random.Float64())}
	for at := range f.centres {
		f.centres[at], f.weights[at] = random.Float64(), math.Pow(20, random.Float64())/2
	}
	for at, place := range random.Perm(3) {
		f.kinds[at] = 0.3 * float64(place)
	}
	return f
}

func (f family) excess(point Point, shift float64) float64 {
	kind, _ := strconv.Atoi(point[0])
	var off [8]float64
	sum := f.kinds[kind]
	for at := range off {
		if x, err := strconv.ParseFloat(point[at+1], 64); err == nil {
			off[at] = x - f.centres[at] + shift*float64(at%2)
		}
		sum += f.weights[at] * math.Pow(math.Abs(off[at]), 1.5+float64(at%2))
	}
	return sum + 5*(off[0]-off[1])*(off[0]-off[1]) + math.Expm1(6*max(0, off[2]-0.2))
}

// meanExcess tunes some families, and returns the geometric mean of the winners' excess.
func meanExcess(t testing.TB, families, budget int) float64 {
	logs := 0.0
	for seed := range uint64(families) {
		random := rand.New(rand.NewPCG(seed, 7))
		f := newFamily(random)
		tuner := &Tuner{Space: familySpace, Instances: 40, Random: rand.New(rand.NewPCG(seed, 8))}
		tuner.Left = func() int { return budget - tuner.Used }
		tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
			for _, trial := range trials {
				size := 1 + float64(trial.Block%40*7%5)
				costs = append(costs, size*(100+f.excess(trial.Point, 0.05*math.Sin(float64(trial.Block%40)))+f.noise*random.NormFloat64()))
			}
			return costs, nil
		}
		winner, err := tuner.Run()
		if err != nil {
			t.Fatal(err)
		}
		logs += math.Log(f.excess(winner.Point, 0))
	}
	return math.Exp(logs / float64(families))
}

// BenchmarkFamilies is what the search's constants are set by.
func BenchmarkFamilies(b *testing.B) {
	for _, budget := range []int{200, 400} {
		b.Run(strconv.Itoa(budget), func(b *testing.B) { b.ReportMetric(meanExcess(b, 32, budget), "excess") })
	}
}

// BenchmarkOwnWork gives what the tuner itself spends on each of 5,000 runs, with 20 parameters.
func BenchmarkOwnWork(b *testing.B) {
	const budget = 5000
	random := rand.New(rand.NewPCG(1, 7))
	f := newFamily(random)
	tuner := &Tuner{Space: slices.Concat(familySpace, slices.Repeat(Space{{Max: 1}}, 8)), Instances: 40, Random: random}
	tuner.Left = func() int { return budget - tuner.Used }
	tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
		for _, trial := range trials {
			costs = append(costs, f.excess(trial.Point, 0)+f.noise*random.NormFloat64())
		}
		return costs, nil
	}
	winner, err := tuner.Run()
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(tuner.Used), "ms/run")
	b.ReportMetric(f.excess(winner.Point, 0), "excess")
}
