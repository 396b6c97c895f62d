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
	Name: "exams", Summary: "the students of the paper's Table 4 with `fewest` to `most` subjects, " +
		"and `spare` percent more seats than a planted schedule needs",
	Defaults: instances.Options{"days": 30, "spare": 1, "fewest": 1, "most": 10, "exam_days": 290}, Write: generate,
}

// tightPeriod leaves a student few schedules: many exams in the paper's 20 days, and three days for a
// subject. Fewer spare seats alone do not make a period hard.
var tightPeriod = instances.Options{"days": 20, "fewest": 5, "most": 7, "exam_days": 135}

// table4 gives, for 1 to 10 subjects, the paper's numbers of combinations and of students.
var table4 = [][2]int{{33, 1135}, {108, 1820}, {207, 1370}, {168, 838}, {98, 425}, {59, 177}, {29, 38}, {7, 14}, {5, 5}, {1, 1}}

// generate gives every student a schedule and then counts the seats, so the optimum is 0. Ten exams
// with two free days between need 28 days: the paper's 20 hold seven.
func generate(w io.Writer, random *rand.Rand, options instances.Options) error {
	const subjects, maxTries = 45, 100_000
	most, errMost := options.Int("most", len(table4), 1, len(table4))
	if errMost != nil {
		return errMost
	}
	fewest, errFewest := options.Int("fewest", 1, 1, most)
	days, errDays := options.Int("days", 0, most+(most-1)*defaultFreeDays, 365)
	spare, errSpare := options.Int("spare", 0, 0, 1000)
	if err := cmp.Or(errFewest, errDays, errSpare); err != nil {
		return err
	}
	examDays, err := options.Int("exam_days", 0, subjects, subjects*days)
	if err != nil {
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
	for taken := fewest; taken <= most; taken++ {
		counts := table4[taken-1]
		var combinations [][]int
		for tries := 0; len(combinations) < counts[0]; tries++ {
			combination := slices.Sorted(slices.Values(random.Perm(subjects)[:taken]))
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
