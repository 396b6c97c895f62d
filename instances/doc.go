// Package instances says what a problem is: how its files are read, how a solution is judged, and
// which named sets it has. Each problem has a package below this one, and none knows a solver.
//
// To add a problem:
//
//  1. Write a type that is an [Instance]. Its Evaluate computes the objective from the instance alone,
//     since the harness trusts no solver.
//  2. Write a function that reads one from a file. The scanner of package text gives each error its line.
//  3. Put that into a [Problem], with its [Sense] and any [Set] of published or generated instances.
//  4. Test the reader with package readertest.
//
// Objectives are compared with [Sense.Better] and [Tie], so that rounding noise decides nothing.
package instances
