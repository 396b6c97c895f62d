package exams

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/instances/exams"
)

// combination is the students who take one set of subjects.
type combination struct {
	subjects []int
	students []exams.Student
	cliques  []int // into the search's list
}

func combinationsOf(in *exams.Instance) []*combination {
	var all []*combination
	bySubjects := map[string]*combination{}
	for _, student := range in.Students {
		subjects := in.SubjectsOf(student)
		key := fmt.Sprint(subjects)
		if bySubjects[key] == nil {
			bySubjects[key] = &combination{subjects: subjects}
			all = append(all, bySubjects[key])
		}
		bySubjects[key].students = append(bySubjects[key].students, student)
	}
	return all
}

// generateCliques returns up to limit schedules for some subjects, or all if there are no more. The
// paper's heuristic is not public; it is only said to spread the cliques over the days. Here each
// clique comes from a fresh search in random order, which does the same. tried counts the days tried.
func generateCliques(in *exams.Instance, subjects []int, limit int, random *rand.Rand) (found [][]int, tried int64) {
	const stepsPerClique = 2000
	clique, steps := make([]int, len(subjects)), 0
	var extend func(at int) bool
	extend = func(at int) bool {
		if at == len(subjects) {
			return !slices.ContainsFunc(found, func(known []int) bool { return slices.Equal(known, clique) })
		}
		days := in.ExamsOf[subjects[at]]
		first := random.IntN(len(days))
		for offset := 0; offset < len(days) && steps < stepsPerClique; offset++ {
			clique[at] = days[(first+offset)%len(days)]
			steps++
			tried++
			if !slices.ContainsFunc(clique[:at], func(other int) bool { return !in.Compatible(clique[at], other) }) && extend(at+1) {
				return true
			}
		}
		return false
	}
	for failures := 0; len(found) < limit && failures < 20; steps = 0 {
		if extend(0) {
			found = append(found, slices.Clone(clique))
		} else if failures++; steps < stepsPerClique { // the search was complete
			break
		}
	}
	if found == nil {
		found = append(found, in.Schedule(subjects))
	}
	return found, tried
}
