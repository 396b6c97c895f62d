package paper

import "github.com/tabulab/tabulab/solvers/ccp/internal/state"

// finishConstruction puts the nodes that fitted nowhere into the emptiest clusters, heaviest
// first, and repairs the result. It reports whether the solution is then feasible.
//
// The candidates that the construction looked at are charged last, so that a limit on work does not
// cut it short and leave a run without any solution.
func finishConstruction(c *state.Clustering, candidates int64) bool {
	defer c.Run.Count(max(1, candidates+int64(len(c.Unassigned()))*int64(c.P)))
	for left := c.Unassigned(); len(left) > 0; left = c.Unassigned() {
		emptiest := 0
		for k := range c.P {
			if c.Room(k) > c.Room(emptiest) {
				emptiest = k
			}
		}
		c.Place(int(left[len(left)-1]), emptiest)
		if c.Run.Expired() {
			return false
		}
	}
	return repair(c)
}

// repair takes random nodes out of clusters that are too heavy and into clusters that are too
// light, as the paper does. Nearly full instances need more, so it also swaps, and when it is stuck
// it lets the other clusters trade too, which gathers their free room. It gives up after a bounded
// number of tries.
func repair(c *state.Clustering) bool {
	const triesPerNode, triesPerLook, kickOdds = 2000, 256, 500
	random, stuck := c.Run.Rand, 0
	for try := range triesPerNode * c.N {
		a := violatedCluster(c)
		if a < 0 {
			return true
		}
		if c.P == 1 || try%triesPerLook == 0 && c.Run.Expired() {
			break
		}
		c.Run.Count(1)
		desperate := stuck > 4*c.N
		if desperate && random.IntN(2) == 0 {
			a = random.IntN(c.P)
		}
		b := (a + 1 + random.IntN(c.P-1)) % c.P
		if c.Load[a] < c.Lower[a] {
			a, b = b, a
		}
		stuck++
		if len(c.Members[a]) == 0 {
			continue
		}
		i, j := int(c.Members[a][random.IntN(len(c.Members[a]))]), -1
		net := c.Weight[i]
		if stuck > c.P && len(c.Members[b]) > 0 && random.IntN(2) == 0 {
			j = int(c.Members[b][random.IntN(len(c.Members[b]))])
			net -= c.Weight[j]
		}
		change := c.Violation(a, c.Load[a]-net) + c.Violation(b, c.Load[b]+net) - c.Violation(a, c.Load[a]) - c.Violation(b, c.Load[b])
		if change < 0 {
			stuck = 0
		} else if !desperate || change > 0 && random.IntN(kickOdds*c.P) > 0 {
			continue
		}
		c.Place(i, b)
		if j >= 0 {
			c.Place(j, a)
		}
	}
	return violatedCluster(c) < 0
}

// violatedCluster returns a random cluster that is outside its limits, or -1.
func violatedCluster(c *state.Clustering) int {
	k := c.Run.Rand.IntN(c.P)
	for range c.P {
		if c.Violation(k, c.Load[k]) > 0 {
			return k
		}
		k++
		if k == c.P {
			k = 0
		}
	}
	return -1
}
