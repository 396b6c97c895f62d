// Package exams assigns students to exam days by the tabu search of Čangalović et al., Section 3.
package exams

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/exams"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// Solvers returns the tabu search.
func Solvers() []solvers.Solver {
	return []solvers.Solver{{
		Name: "ts", Revision: 1, Summary: "the four-step tabu search over cliques; ends when no day is overbooked",
		Iteration: "one student moved", Solve: solve,
		Evaluation: "a move between two cliques, a day tried for a clique, or a clique tried for a student at the start",
		Params: []solvers.Param{
			tabu.Tenure("l1", "5", "iterations for which a relieved day may not lose a student"),
			tabu.Tenure("l2", "9", "iterations for which it may not gain one"),
			{Name: "start", Kind: solvers.Choice, Choices: []string{"even", "greedy"}, Default: "even",
				Help: "students start spread over their cliques, or each in the one with most room"},
			{Name: "cliques", Kind: solvers.Int, Min: 1, Max: 1000, Default: "30", Help: "schedules kept for a combination of subjects"},
			{Name: "weight", Kind: solvers.Choice, Choices: []string{"excess", "violation"}, Default: "excess",
				Help: "a move is judged by students less seats after it, or as in the paper by the overbooking before it"},
			{Name: "ties", Kind: solvers.Choice, Choices: []string{"random", "first"}, Default: "random",
				Help: "which of several best moves is made"},
		},
	}}
}

// The paper's lists T1 and T2.
const (
	mayNotLose = iota
	mayNotGain
)

type clique struct {
	exams    []int // the paper's nodes
	students int
	of       *combination
}

// move takes one student from a clique to another, to relieve an exam day.
type move struct{ exam, from, to int }

type assignment struct {
	*exams.Instance
	combinations []*combination
	cliques      []clique
	cliquesWith  [][]int // by exam
	excess       []int   // by exam: students less seats. The paper's weight is its positive part.
	order        []int
	passed       []bool
	solution     []int

	byViolation, firstOfTies bool
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	in := instance.(*exams.Instance)
	count := len(in.Exams)
	a := &assignment{
		Instance: in, combinations: combinationsOf(in), cliquesWith: make([][]int, count), passed: make([]bool, count),
		order: run.Rand.Perm(count), solution: make([]int, len(in.Wanted)),
		byViolation: params.Text("weight") == "violation", firstOfTies: params.Text("ties") == "first",
	}
	for _, exam := range in.Exams {
		a.excess = append(a.excess, -exam.Capacity)
	}
	// Students with many subjects have few schedules, so they choose first.
	slices.SortStableFunc(a.combinations, func(x, y *combination) int { return cmp.Compare(len(y.subjects), len(x.subjects)) })
	for _, c := range a.combinations {
		if run.Expired() {
			return nil
		}
		schedules, tried := generateCliques(in, c.subjects, params.Int("cliques"), run.Rand)
		run.Count(tried)
		a.enrol(run, c, schedules, params.Text("start") == "greedy")
	}
	run.Metric("start_violation", a.Cost())
	run.Metric("cliques", float64(len(a.cliques)))
	search := tabu.New(a, run.Rand, tabu.Settings{Aspiration: tabu.NoAspiration}, count, params.Int("l1"), params.Int("l2"))
	search.CountFor(run)
	for a.offer(run); a.Cost() > 0 && run.Next(); a.offer(run) {
		search.Step()
	}
	return nil
}

// enrol adds a combination's cliques, and gives each of its students one.
func (a *assignment) enrol(run *solvers.Run, c *combination, schedules [][]int, greedy bool) {
	for _, schedule := range schedules {
		for _, exam := range schedule {
			a.cliquesWith[exam] = append(a.cliquesWith[exam], len(a.cliques))
		}
		c.cliques, a.cliques = append(c.cliques, len(a.cliques)), append(a.cliques, clique{exams: schedule, of: c})
	}
	choices := 1
	if greedy {
		choices = len(c.cliques)
	}
	run.Count(int64(choices) * int64(len(c.students)))
	for at := range c.students {
		chosen := c.cliques[at%len(c.cliques)]
		if greedy {
			chosen = slices.MinFunc(c.cliques, func(x, y int) int { return cmp.Compare(a.fullest(x, x), a.fullest(y, y)) })
		}
		a.book(chosen, 1)
	}
}

func (a *assignment) book(clique, students int) {
	a.cliques[clique].students += students
	for _, exam := range a.cliques[clique].exams {
		a.excess[exam] += students
	}
}

// fullest returns the greatest excess in a clique after a student has come to it from another. If
// the two are the same, the student is new.
func (a *assignment) fullest(from, to int) int {
	most := math.MinInt
	for at, exam := range a.cliques[to].exams {
		if from == to || a.cliques[from].exams[at] != exam {
			most = max(most, a.excess[exam]+1)
		} else {
			most = max(most, a.excess[exam])
		}
	}
	return most
}

// violation returns the greatest of the paper's weights in a clique. It is blind to free seats.
func (a *assignment) violation(clique int) (most int) {
	for _, exam := range a.cliques[clique].exams {
		most = max(most, a.excess[exam])
	}
	return most
}

// score is what step 3 minimises.
func (a *assignment) score(from, to int) (score float64) {
	if a.byViolation {
		score = float64(a.violation(to))
	} else {
		score = float64(a.fullest(from, to))
	}
	if a.firstOfTies { // the move's place in the scan, as a fraction
		count := float64(len(a.cliques))
		score += (float64(from) + float64(to)/count) / count
	}
	return score
}

func (a *assignment) Cost() float64 { return float64(max(0, slices.Max(a.excess))) }

// Moves is the paper's steps 1 to 3: the exam days in order of weight, the first of them that has an
// admissible move, and its move to the clique whose greatest weight is least.
func (a *assignment) Moves(search *tabu.Search[move]) {
	slices.SortStableFunc(a.order, func(x, y int) int { return cmp.Compare(a.excess[y], a.excess[x]) })
	clear(a.passed)
	isPassed := func(exam int) bool { return a.passed[exam] }
	for _, exam := range a.order {
		a.passed[exam] = true
		for _, from := range a.cliquesWith[exam] {
			if a.cliques[from].students == 0 {
				continue
			}
			for _, to := range a.cliques[from].of.cliques {
				if !slices.ContainsFunc(a.cliques[to].exams, isPassed) {
					search.Consider(move{exam, from, to}, a.score(from, to))
				}
			}
		}
		if search.Found() {
			return
		}
	}
}

// Describe leaves the cost alone, since this search has no aspiration and no longer memory.
func (a *assignment) Describe(m move, e *tabu.Effect) {
	for at, exam := range a.cliques[m.from].exams {
		e.BlockedBy(mayNotLose, exam)
		e.BlockedBy(mayNotGain, a.cliques[m.to].exams[at])
	}
	e.Forbids(mayNotLose, m.exam)
	e.Forbids(mayNotGain, m.exam)
}

// Apply is step 4.
func (a *assignment) Apply(m move) {
	a.book(m.from, -1)
	a.book(m.to, 1)
}

func (a *assignment) Elements(none []int) []int { return none }

// offer hands each combination's cliques out to its students.
func (a *assignment) offer(run *solvers.Run) {
	if !run.Improves(a.Cost()) {
		return
	}
	for _, c := range a.combinations {
		students := c.students
		for _, k := range c.cliques {
			for _, student := range students[:a.cliques[k].students] {
				for _, application := range student.Applications {
					a.solution[application] = a.cliques[k].exams[slices.Index(c.subjects, a.Wanted[application])]
				}
			}
			students = students[a.cliques[k].students:]
		}
	}
	run.Offer(a.Cost(), a.solution)
}
