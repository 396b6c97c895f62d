package ccp

import "slices"

// matcher renames the clusters of one solution after those of another. Cluster numbers are
// arbitrary, so two solutions can be compared or combined only after that.
type matcher struct {
	*model
	pairs  []int // one for each node: its cluster in both solutions
	shares []int // the same, without repeats, each with its count in front
	name   []int
	taken  []bool
}

func newMatcher(m *model) *matcher {
	return &matcher{model: m, pairs: make([]int, m.n), shares: make([]int, 0, m.n), name: make([]int, m.p), taken: make([]bool, m.p)}
}

// align writes other to renamed, with the clusters that share most nodes matched first. Only
// clusters with equal limits can trade names. It returns the number of nodes that still differ.
func (m *matcher) align(renamed, other, reference []int) int {
	p := m.p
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
		if m.name[from] < 0 && !m.taken[to] && m.lower[from] == m.lower[to] && m.upper[from] == m.upper[to] {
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
		if renamed[i] = m.name[k]; renamed[i] != reference[i] {
			differing++
		}
	}
	return differing
}
