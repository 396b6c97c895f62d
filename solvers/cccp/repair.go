package cccp

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
)

// repair is the last resort for overloaded clusters, and looks at every other cluster however far.
// It makes the transfer or swap that removes overload most cheaply; where there is none, it passes
// the overload on at random. Its steps are bounded, since there may be no feasible solution.
func (l *layout) repair(run *solvers.Run) {
	for kicks, clean, a := 0, 0, 0; clean < len(l.clusters) && !run.Expired(); {
		if l.fits(a, 0) {
			a, clean = (a+1)%len(l.clusters), clean+1
			continue
		}
		clean = 0
		i, b, j := l.cheapestRelief(run, a, false)
		if i == none && l.wanted > 0 {
			i, b, j = l.cheapestRelief(run, a, true)
		}
		if i == none {
			run.Count(1)
			members := l.clusters[a].members
			i = int(members[run.Rand.IntN(len(members))])
			if kicks++; l.wanted == 0 {
				b = l.vacant()
			} else if b = run.Rand.IntN(len(l.clusters)); b == a || len(l.clusters[b].members) == 0 {
				b = none
			}
		}
		if l.wanted > 0 && kicks > 200+len(l.sites) {
			return
		} else if b != none {
			l.exchange(i, b, j)
		}
	}
}

// cheapestRelief finds a move from cluster a that overloads no other, by its cost for each unit of
// overload that it removes. i is none if there is no such move.
func (l *layout) cheapestRelief(run *solvers.Run, a int, swaps bool) (i, b, j int) {
	i, b, j = none, none, none
	least, over := math.Inf(1), l.clusters[a].load-l.capacity
	consider := func(leaves, to, joins int) {
		if net := l.sites[leaves].demand - l.site(joins).demand; net > 0 && l.fits(to, net) {
			from, there := l.change(a, leaves, joins), l.change(to, joins, leaves)
			if cost := (from.bound() + there.bound()) / min(net, over); cost < least {
				i, b, j, least = leaves, to, joins, cost
			}
		}
	}
	for to, c := range l.clusters {
		if c.mass == 0 || c.load >= l.capacity {
			continue
		}
		partners := 1
		if swaps {
			partners = len(c.members)
		}
		run.Count(int64(partners) * int64(len(l.clusters[a].members)))
		for _, leaves := range l.clusters[a].members {
			if !swaps {
				consider(int(leaves), to, none)
				continue
			}
			for _, joins := range c.members {
				consider(int(leaves), to, int(joins))
			}
		}
	}
	return i, b, j
}
