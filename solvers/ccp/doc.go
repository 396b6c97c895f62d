// Package ccp solves capacitated clustering and handover minimisation. "The paper" is
// Martínez-Gavara, Campos, Gallego, Laguna and Martí, Tabu search and GRASP for the capacitated
// clustering problem (2015).
//
// Below internal, state has the gain table and the scans, paper the paper's methods, anneal our annealer, and sized its
// search for equal weights. The last two have their numbers in parameters.go, with what each trades.
//
// # Evaluations
//
// Each candidate that a plain implementation of the published method enumerates counts once, feasible or not, tabu or not.
// Our scans skip most of them, and ts does not repeat the moves of a cycle, but both are charged in full. Below, s is the
// size of a cluster, and sums are over the clusters.
//
//	Scan of insertions           n(p − 1)                                           grasp, adts
//	Scan of swaps                Σ s(n − s)/2                                       grasp, adts, prev-grasp
//	Scan of 2-1 exchanges        Σ s(s − 1)(n − s)/2                                ts
//	Scan of extended insertions  n(p − 1); s(p − 2) more for a node without room    prev-grasp
//	Scan of edge insertions      p for each edge                                    prev-grasp
//	Step of a construction       unassigned nodes × open clusters; 1 for a seed     grasp, ts, pr-hmp
//	                             p for the one node that is placed                  adts
//	                             p for each unassigned node and edge, unsampled     prev-grasp
//	Descent by nodes             p − 1 for a move; partners up to the first gain    pr-hmp
//	Step of a relinking          1 for each node out of place; s more for a swap    pr-hmp
//	Repair                       1 for each try                                     the paper's methods
//	Visit to two clusters        the moves that it screens; its polish as scans     soft-anneal
//	Sweep with planned sizes     n(p − 1) for moves, and n(n − 1) for swaps         soft-anneal
//
// Under "pivot: first", a scan counts up to its move. A step that starts within the budget is finished and then charged. The
// largest is a construction of prev-grasp: about 2 × 10⁸ evaluations at n = 480. The benchmark PaperMinute gives the real
// cost of a minute of the paper's work.
//
// # The same bits
//
// The portable kernels give the same bits as those for AVX2; GODEBUG=cpu.avx2=off forces them. On arm64 the paper's methods
// fuse only products with a power of two, and call no math.Exp, Log or Pow. The annealer's temperatures do.
package ccp
