package state

import "slices"

// Matcher renames the clusters of one solution after those of another. Cluster numbers are
// arbitrary, so two solutions can be compared or combined only after that.
type Matcher struct {
	*Model
	shares, spare []share
	starts        []int // scratch for sorting
	name          []int
	taken         []bool
}

// share is a number of nodes that lie in one cluster of each solution.
type share struct{ from, to, nodes int32 }

// NewMatcher returns a matcher for the model's solutions.
func NewMatcher(m *Model) *Matcher {
	return &Matcher{
		Model: m, shares: make([]share, m.N), spare: make([]share, m.N), starts: make([]int, max(m.N, m.P)+1),
		name: make([]int, m.P), taken: make([]bool, m.P),
	}
}

// sortShares is a stable counting sort, by a key below len(starts).
func sortShares(sorted, shares []share, starts []int, key func(share) int32) {
	clear(starts)
	for _, s := range shares {
		starts[key(s)]++
	}
	before := 0
	for k, count := range starts {
		starts[k] = before
		before += count
	}
	for _, s := range shares {
		sorted[starts[key(s)]] = s
		starts[key(s)]++
	}
}

// overlaps returns what the clusters of two solutions share, ordered by size and then by cluster.
func (m *Matcher) overlaps(other, reference []int) []share {
	for i := range m.shares {
		m.shares[i] = share{int32(other[i]), int32(reference[i]), 1}
	}
	sortShares(m.spare, m.shares, m.starts[:m.P], func(s share) int32 { return s.to })
	sortShares(m.shares, m.spare, m.starts[:m.P], func(s share) int32 { return s.from })
	merged, largest := m.spare[:0], int32(0)
	for at, s := range m.shares {
		if at == 0 || s != m.shares[at-1] {
			merged = append(merged, share{s.from, s.to, 0})
		}
		last := &merged[len(merged)-1]
		last.nodes++
		largest = max(largest, last.nodes)
	}
	sortShares(m.shares, merged, m.starts[:largest+1], func(s share) int32 { return s.nodes })
	return m.shares[:len(merged)]
}

// Align writes other to renamed, with the clusters that share most nodes matched first. Only
// clusters with equal limits can trade names. It returns the number of nodes that still differ.
func (m *Matcher) Align(renamed, other, reference []int) int {
	clear(m.taken)
	for k := range m.name {
		m.name[k] = -1
	}
	match := func(from, to int) {
		if m.name[from] < 0 && !m.taken[to] && m.Lower[from] == m.Lower[to] && m.Upper[from] == m.Upper[to] {
			m.name[from], m.taken[to] = to, true
		}
	}
	for _, s := range slices.Backward(m.overlaps(other, reference)) {
		match(int(s.from), int(s.to))
	}
	for from := range m.P {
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
