package cccp

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers"
)

func solveRBFC(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	s, improve := newSearch(run, instance.(*cccp.Instance), 0), params.Bool("local_search")
	for run.Next() {
		if !s.bestFit() {
			continue
		}
		if improve {
			s.localSearch()
		}
		s.offer(run, s.scratch)
	}
	return nil
}

// bestFit is the randomised best-fit construction (Algorithms 1 and 2): each point, in random order,
// joins the nearest cluster that it fits. With p clusters, the first p points seed them. In the
// generalised form, a point opens a cluster if none that it fits is nearer than the opening cost. It
// reports false if a point fits nowhere.
func (s *search) bestFit() bool {
	s.clear()
	s.run.Rand.Shuffle(len(s.order), func(a, b int) { s.order[a], s.order[b] = s.order[b], s.order[a] })
	used := 0
	for at, i := range s.order {
		if at%64 == 0 && s.run.Expired() {
			return false
		}
		point, nearest, least := s.sites[i], none, math.Inf(1)
		if s.wanted == 0 {
			least = s.opening
		}
		choices := used
		if at < s.wanted {
			choices = 0
		}
		s.run.Count(int64(max(choices, 1))) // a seed has the one choice of its own cluster
		for k := range choices {
			if d := distance(s.clusters[k].x-point.x, s.clusters[k].y-point.y); d < least && s.fits(k, point.demand) {
				nearest, least = k, d
			}
		}
		if nearest == none && s.wanted > 0 && at >= s.wanted {
			return false
		} else if nearest == none {
			if nearest, used = used, used+1; nearest == len(s.clusters) {
				s.clusters = append(s.clusters, cluster{})
			}
		}
		s.relink(i, nearest)
		c := &s.clusters[nearest]
		size := float64(len(c.members))
		c.x, c.y, c.load = c.x+(point.x-c.x)/size, c.y+(point.y-c.y)/size, c.load+point.demand
	}
	for k := range s.clusters {
		s.refresh(k)
		s.flag(k)
	}
	return true
}
