package ccp

// finishConstruction puts the nodes that fitted nowhere into the emptiest clusters, heaviest
// first, and repairs the result. It reports whether the solution is then feasible.
func finishConstruction(c *clustering) bool {
	for left := c.unassigned(); len(left) > 0; left = c.unassigned() {
		emptiest := 0
		for k := range c.p {
			if c.room(k) > c.room(emptiest) {
				emptiest = k
			}
		}
		c.place(int(left[len(left)-1]), emptiest)
		if c.run.Expired() {
			return false
		}
	}
	return repair(c)
}

// repair takes random nodes out of clusters that are too heavy and into clusters that are too
// light, as the paper does. Nearly full instances need more, so it also swaps, and when it is stuck
// it lets the other clusters trade too, which gathers their free room. It gives up after a bounded
// number of tries.
func repair(c *clustering) bool {
	const triesPerNode, triesPerLook, kickOdds = 2000, 256, 500
	random, stuck := c.run.Rand, 0
	for try := range triesPerNode * c.n {
		a := violatedCluster(c)
		if a < 0 {
			return true
		}
		if c.p == 1 || try%triesPerLook == 0 && c.run.Expired() {
			break
		}
		desperate := stuck > 4*c.n
		if desperate && random.IntN(2) == 0 {
			a = random.IntN(c.p)
		}
		b := (a + 1 + random.IntN(c.p-1)) % c.p
		if c.load[a] < c.lower[a] {
			a, b = b, a
		}
		stuck++
		if len(c.members[a]) == 0 {
			continue
		}
		i, j := int(c.members[a][random.IntN(len(c.members[a]))]), -1
		net := c.weight[i]
		if stuck > c.p && len(c.members[b]) > 0 && random.IntN(2) == 0 {
			j = int(c.members[b][random.IntN(len(c.members[b]))])
			net -= c.weight[j]
		}
		change := c.violation(a, c.load[a]-net) + c.violation(b, c.load[b]+net) - c.violation(a, c.load[a]) - c.violation(b, c.load[b])
		if change < 0 {
			stuck = 0
		} else if !desperate || change > 0 && random.IntN(kickOdds*c.p) > 0 {
			continue
		}
		c.place(i, b)
		if j >= 0 {
			c.place(j, a)
		}
	}
	return violatedCluster(c) < 0
}

// violatedCluster returns a random cluster that is outside its limits, or -1.
func violatedCluster(c *clustering) int {
	k := c.run.Rand.IntN(c.p)
	for range c.p {
		if c.violation(k, c.load[k]) > 0 {
			return k
		}
		if k++; k == c.p {
			k = 0
		}
	}
	return -1
}
