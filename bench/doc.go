// Package bench is the harness. A Go program calls [Main] with its own problems and solvers, and gets
// the whole command line.
//
// `tabulab run` takes a spec through these steps, each of which is a package in internal:
//
//  1. spec decodes the YAML file, and remembers the line of each value.
//  2. listing opens the instances that it names, with the help of catalogue.
//  3. plan works out a task for each algorithm on each instance, and a job for each seed of a task.
//     A job's ID covers its settings, and the files that its command names.
//  4. resume finds the jobs that have a stored run whose other files are unchanged too.
//  5. runner makes the rest and verifies their solutions. For an external program, program says what its
//     command is, supervise runs its processes, observe sees their files, and output reads their results.
//  6. store appends each run to the result folder.
//  7. Package reports, which reads nothing but that store, gives the tables, tests and figures.
//
// experiment leads through these steps, and cli turns flags into one call of it. `tabulab tune` differs
// in step 3 only: tuning asks for one batch of jobs after another, as race chooses them.
package bench
