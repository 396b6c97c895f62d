// Package solvers holds the contract between a search method and the harness. Each problem's methods
// have a package below this one.
//
// To add a method:
//
//  1. Declare its parameters, each as a [Param]. Checks, listings and tuning follow from that.
//  2. Write its Solve function. It draws from [Run.Rand] alone, loops while [Run.Next] is true, and
//     passes each feasible solution to [Run.Offer]. It never reads a clock: the [Budget] decides.
//  3. Put both into a [Solver], and that into a [Family] with its problem.
//  4. Test it with package solvertest, and hand the family to bench.Main.
//
// Package tabu has a general tabu search to build step 2 on. [Solver.Execute] makes one run without the
// harness, and so verifies nothing.
package solvers
