// Package reports turns stored runs into tables, tests, verdicts and figures. It never runs a solver
// and never reads an instance.
//
// A report is made in these steps, most of which are packages in internal:
//
//  1. A [study.Study] holds the runs and says what is asked for. It comes from a store, or from
//     anyone's table through [ReadCSV].
//  2. analysis reduces the seeds of each algorithm on each instance, and computes metrics and tests.
//     Each value carries its standing: measured, failed, missing, stopped, cut or quoted.
//  3. tables, figures and claims decide what each kind shows. They must name the standings that they
//     accept to get at a number.
//  4. document puts them together: that is [New].
//  5. table, chart and page write the formats: that is [Report.Save] and [Report.Print].
package reports
