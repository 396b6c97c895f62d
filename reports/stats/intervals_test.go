package stats

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"
)

func TestIntervalsAndCensoredTimesAgainstR(t *testing.T) {
	var cases struct {
		Shifts []struct {
			Differences, Want []float64
			Normal, Exact     bool
			P                 float64
		}
		Races []struct {
			A, B Attempts
			P    float64
		}
	}
	content, err := os.ReadFile("testdata/intervals.json")
	if err != nil || json.Unmarshal(content, &cases) != nil || len(cases.Shifts) == 0 || len(cases.Races) == 0 {
		t.Fatal("cannot read the reference values", err)
	}
	for _, c := range cases.Shifts {
		estimate, low, high := NewSignedRanks(c.Differences).Shift(c.Normal)
		name, tolerance := fmt.Sprint(len(c.Differences), " pairs"), 1e-9
		if !c.Exact {
			tolerance = 2e-3 // R seeks a root, and stops anywhere between the two middle means
		}
		expect(t, "the estimate of "+name, tolerance, []float64{estimate}, c.Want[0])
		expect(t, "the interval of "+name, 1e-7, []float64{low, high}, c.Want[1:]...)
	}
	for _, c := range cases.Races {
		_, p := c.A.Faster(c.B)
		expect(t, "Peto–Peto", 1e-9, []float64{p}, c.P)
	}
}

func TestFailuresAreInfiniteDifferences(t *testing.T) {
	inf := math.Inf(1)
	s := NewSignedRanks([]float64{inf, inf, inf, inf, inf, inf, inf, -1})
	// Ranks 1 and seven times 5: two of the 256 patterns have a sum of at most 1.
	if estimate, low, _ := s.Shift(false); s.P != 4.0/256 || estimate != inf || low != inf {
		t.Errorf("p is %v, and the estimate %v from %v", s.P, estimate, low)
	}
}

func TestAShorterLimitMakesNoRunSlower(t *testing.T) {
	var long, short Attempts
	for i := range 40 {
		time := float64(i + 1)
		long, short = append(long, Attempt{time, true}), append(short, Attempt{min(time, 5), time <= 5})
	}
	chance, p := long.Faster(short)
	expect(t, "chance and p", 1e-12, []float64{chance, p}, 0.5, 1)
}

func TestRankSumAgainstR(t *testing.T) {
	var even, odd []float64
	for i := 1.0; i <= 45; i++ {
		even, odd = append(even, 2*i), append(odd, 2*i+15)
	}
	var got []float64
	for _, samples := range [][2][]float64{
		{{1, 2, 3, 4}, {5, 6, 7, 8}}, {{1.1, 3, 4, 9, 12, 2.5, 8}, {5, 6, 7, 10, 13, 15}}, {{1, 2, 2, 3, 5}, {2, 4, 5, 6, 7, 7}}, {even, odd},
	} {
		_, p := RankSum(samples[0], samples[1])
		got = append(got, p)
	}
	expect(t, "wilcox.test", 1e-8, got, 0.0285714285714, 0.137529137529, 0.0606060606061, 0.0121579844466)
}

// The values are from wilcox.test of R 4.6.1. Each digit is one value.
func TestRankSumWithManyTiesAgainstR(t *testing.T) {
	values := func(digits string) (sample []float64) {
		for _, digit := range digits {
			sample = append(sample, float64(digit-'0'))
		}
		return sample
	}
	for _, c := range []struct {
		a, b string
		p    float64
	}{
		{"0100", "1101", 0.485714285714},
		{"122012100", "01000", 0.160839160839},
		{"0001010100", "0101201012", 0.194808287688},
		{"2322100120", "0000000100", 0.00785901405096},
		{"101010001112000011110021001100", "122011012101110101100021210112", 0.0775128668517},
		{"11110210011111220121", "1000101", 0.0937580937581},
		{"0101010000020011110100001001100000000100001001011", "1122112121202110030012121111200111111211110210111", 2.79466553808e-07},
		{"222112100100", "211001100001", 0.288453033035},
		{"1111", "111", 1},
	} {
		_, p := RankSum(values(c.a), values(c.b))
		_, swapped := RankSum(values(c.b), values(c.a))
		expect(t, c.a, 1e-8, []float64{p, swapped}, c.p, c.p)
	}
}
