package exams

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/instances"
)

var generator = instances.Generator{
	Name: "exams", Summary: "the statistics of the paper's Table 4, with `spare` percent more seats than a planted schedule needs",
	Defaults: instances.Options{"days": 30, "spare": 1}, Write: generate,
}

// table4 gives, for 1 to 10 subjects, the paper's numbers of combinations and of students.
var table4 = [][2]int{{33, 1135}, {108, 1820}, {207, 1370}, {168, 838}, {98, 425}, {59, 177}, {29, 38}, {7, 14}, {5, 5}, {1, 1}}

// generate needs 28 days or more: the paper's 20 cannot hold ten exams with two free days between.
func generate(w io.Writer, random *rand.Rand, options instances.Options) error {
	const subjects, examDays, maxTries = 45, 290, 100_000
	days, errDays := options.Int("days", 0, 28, 365)
	spare, errSpare := options.Int("spare", 0, 0, 1000)
	if err := cmp.Or(errDays, errSpare); err != nil {
		return err
	}
	in := &Instance{FreeDays: defaultFreeDays, ExamsOf: make([][]int, subjects)}
	for subject := range subjects {
		for _, day := range slices.Sorted(slices.Values(random.Perm(days)[:(examDays+subject)/subjects])) {
			in.ExamsOf[subject], in.Exams = append(in.ExamsOf[subject], len(in.Exams)), append(in.Exams, Exam{Subject: subject, Day: day + 1})
		}
	}
	var applications [][]int // by student
	drawn := map[string]bool{}
	for row, counts := range table4 {
		var combinations [][]int
		for tries := 0; len(combinations) < counts[0]; tries++ {
			combination := slices.Sorted(slices.Values(random.Perm(subjects)[:row+1]))
			if key := fmt.Sprint(combination); !drawn[key] && in.Schedule(combination) != nil {
				drawn[key], combinations = true, append(combinations, combination)
			} else if tries > maxTries {
				return errors.New("found no subjects that fit the period; use more days or another seed")
			}
		}
		for student := range counts[1] {
			if student >= len(combinations) { // a few combinations are far more popular than the rest
				student = random.IntN(1 + random.IntN(len(combinations)))
			}
			applications = append(applications, combinations[student])
			for _, exam := range in.randomSchedule(combinations[student], random) {
				in.Exams[exam].Capacity++
			}
		}
	}
	fmt.Fprintln(w, "student,subject,day,capacity")
	for _, exam := range in.Exams {
		fmt.Fprintf(w, ",S%d,%d,%d\n", exam.Subject+1, exam.Day, (exam.Capacity*(100+spare)+99)/100)
	}
	for student, combination := range applications {
		for _, subject := range combination {
			fmt.Fprintf(w, "student-%d,S%d,,\n", student+1, subject+1)
		}
	}
	return nil
}

// randomSchedule starts from any schedule of the subjects, which must have one, and moves exams to
// other compatible days at random.
func (in *Instance) randomSchedule(subjects []int, random *rand.Rand) []int {
	schedule := in.Schedule(subjects)
	for range 20 * len(subjects) {
		at := random.IntN(len(subjects))
		exams := in.ExamsOf[subjects[at]]
		exam := exams[random.IntN(len(exams))]
		if !slices.ContainsFunc(schedule, func(other int) bool { return other != schedule[at] && !in.Compatible(exam, other) }) {
			schedule[at] = exam
		}
	}
	return schedule
}
