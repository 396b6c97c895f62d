package state

import "slices"

// Matcher renames the clusters of one solution after those of another. Cluster numbers are
// arbitrary, so two solutions can be compared or combined only after that.
type Matcher struct {
	*Model
	pairs  []int // one for each node: its cluster in both solutions
	shares []int // the same, without repeats, each with its count in front
	name   []int
	taken  []bool
}

// NewMatcher returns a matcher for the model's solutions.
func NewMatcher(m *Model) *Matcher {
	return &Matcher{Model: m, pairs: make([]int, m.N), shares: make([]int, 0, m.N), name: make([]int, m.P), taken: make([]bool, m.P)}
}

// Align writes other to renamed, with the clusters that share most nodes matched first. Only
// clusters with equal limits can trade names. It returns the number of nodes that still differ.
func (m *Matcher) Align(renamed, other, reference []int) int {
	p := m.P
	for i := range m.pairs {
		m.pairs[i] = other[i]*p + reference[i]
	}
	slices.Sort(m.pairs)
	shares := m.shares[:0]
	for at, pair := range m.pairs {
		if at == 0 || pair != m.pairs[at-1] {
			shares = append(shares, pair)
		}
		shares[len(shares)-1] += p * p
	}
	slices.Sort(shares)
	clear(m.taken)
	for k := range m.name {
		m.name[k] = -1
	}
	match := func(from, to int) {
		if m.name[from] < 0 && !m.taken[to] && m.Lower[from] == m.Lower[to] && m.Upper[from] == m.Upper[to] {
			m.name[from], m.taken[to] = to, true
		}
	}
	for _, share := range slices.Backward(shares) {
		match(share/p%p, share%p)
	}
	for from := range p {
		for to := 0; m.name[from] < 0; to++ {
			match(from, to)
		}
	}
	differing := 0
	for i, k := range other {
		renamed[i] = m.name[k]
		if renamed[i] != reference[i] {
			differing++
		}
	}
	return differing
}
