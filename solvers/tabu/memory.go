package tabu

import "math"

const eliteSize = 6

// longMemory is the intermediate and long-term memory of the paper's Section 8. When the search has
// stalled, they take turns to bias it for a short phase: diversification against the elements that
// are common in all solutions so far, and intensification towards those that are common in the best
// few local optima.
type longMemory struct {
	settings Settings
	scratch  []int
	falling  bool

	visited   int32
	frequency []int32 // by element: the visited solutions that had it
	elite     [eliteSize]elite
	elites    int32
	votes     []int32 // by element: the elite solutions that have it

	idle      int // iterations since the last new best or the last phase
	phaseLeft int
	phases    int
}

type elite struct {
	cost     float64
	elements []int
}

func newLongMemory(settings Settings, size int) longMemory {
	m := longMemory{settings: settings}
	if settings.Diversify > 0 {
		m.frequency = make([]int32, size)
	}
	if settings.Intensify > 0 {
		m.votes = make([]int32, size)
	}
	for at := range m.elite {
		m.elite[at].cost = math.Inf(1)
	}
	return m
}

func (m *longMemory) active() bool { return m.frequency != nil || m.votes != nil }

// remember learns from the solution in scratch, which is about to be left for one of the next cost.
func (m *longMemory) remember(cost, next float64) {
	if m.frequency != nil && m.visited < math.MaxInt32 {
		m.visited++
		for _, element := range m.scratch {
			m.frequency[element]++
		}
	}
	localOptimum := m.falling && next >= cost
	if m.falling = next < cost; !localOptimum || m.votes == nil {
		return
	}
	worst := &m.elite[0]
	for at := range m.elite {
		if m.elite[at].cost == cost {
			return
		} else if m.elite[at].cost > worst.cost {
			worst = &m.elite[at]
		}
	}
	if cost > worst.cost {
		return
	}
	for _, element := range worst.elements {
		m.votes[element]--
	}
	for _, element := range m.scratch {
		m.votes[element]++
	}
	worst.cost, worst.elements, m.elites = cost, append(worst.elements[:0], m.scratch...), min(m.elites+1, eliteSize)
}

func (m *longMemory) advance(improved bool) {
	m.idle, m.phaseLeft = m.idle+1, max(0, m.phaseLeft-1)
	if improved {
		m.idle, m.phaseLeft = 0, 0
	} else if m.idle >= m.settings.Patience {
		m.phaseLeft = max(1, m.settings.Patience/4)
		m.idle, m.phases = -m.phaseLeft, m.phases+1
	}
}

// penalty is never negative, which lets Consider skip moves by their score alone.
func (m *longMemory) penalty(e *Effect) float64 {
	if m.phaseLeft == 0 {
		return 0
	}
	// common is the share of remembered solutions that have the brought elements, and lack the removed.
	common := func(counts []int32, of int32) (sum float64) {
		for _, element := range e.brings {
			sum += float64(counts[element]) / float64(max(of, 1))
		}
		for _, element := range e.removes {
			sum += 1 - float64(counts[element])/float64(max(of, 1))
		}
		return sum
	}
	switch {
	case m.votes != nil && (m.frequency == nil || m.phases%3 == 0):
		return m.settings.Intensify * max(0, float64(len(e.brings)+len(e.removes))-common(m.votes, m.elites))
	case m.frequency != nil:
		return m.settings.Diversify * max(0, common(m.frequency, m.visited))
	}
	return 0
}
