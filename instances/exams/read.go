package exams

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxSubjectsEach, maxWhole, defaultFreeDays = 14, 1_000_000, 2

// Problem describes the assignment of students to exam days.
func Problem() instances.Problem {
	return instances.Problem{
		Name: "exams", Summary: "students assigned to exam days", Sense: instances.Minimize, Read: read,
		Recognise: func(f *text.File) bool {
			sheet, _ := f.Head().Sheet(isHeader)
			return sheet != nil
		},
		Options:    []instances.Option{{Name: "free_days", Help: "between two exams of a student; 2 by default"}},
		Generators: []instances.Generator{generator},
		Sets: []instances.Set{
			instances.SyntheticSet("exams", "generated, 5,823 students, with an optimum of 0", &generator, 10, nil),
			instances.SyntheticSet("exams-tight", "generated, 640 students with 5 to 7 exams in 20 days, with an optimum of 0",
				&generator, 10, tightPeriod),
		},
	}
}

var columns = []string{"student", "subject", "day", "capacity"}

func isHeader(r text.Row) bool {
	return !slices.ContainsFunc(columns, func(name string) bool { return r.Index(name) < 0 })
}

type reader struct {
	*text.Sheet
	Instance
	student, subject, day, capacity int // columns
	subjectAt                       map[string]int
	dated, numbered                 bool
}

// read takes a CSV in which a row is an exam day (subject, day, capacity) or an application
// (student, subject).
func read(f *text.File, options instances.Options) (instances.Instance, error) {
	sheet, err := f.Sheet(isHeader)
	if sheet == nil {
		return nil, f.Errorf(1, "expected a header with the columns %s", strings.Join(columns, ", "))
	}
	h := sheet.Header
	r := &reader{Sheet: sheet, student: h.Index("student"), subject: h.Index("subject"), day: h.Index("day"),
		capacity: h.Index("capacity"), subjectAt: map[string]int{}}
	var errOption error
	r.FreeDays, errOption = options.Int("free_days", defaultFreeDays, 0, maxWhole)
	if err := cmp.Or(err, errOption, sheet.Unique(columns...)); err != nil {
		return nil, err
	}
	for _, row := range sheet.Rows {
		if row.Cells[r.student] == "" {
			if err := r.readExam(row); err != nil {
				return nil, err
			}
		}
	}
	for _, exams := range r.ExamsOf {
		slices.SortFunc(exams, func(a, b int) int { return cmp.Compare(r.Exams[a].Day, r.Exams[b].Day) })
	}
	return &r.Instance, r.readApplications()
}

func (r *reader) whole(row text.Row, column int) (int, error) {
	v, err := r.Float(row, column)
	if err == nil && (v != math.Trunc(v) || v < 0 || v > maxWhole) {
		err = r.File.Errorf(row.Line, "`%s` must be a whole number from 0 to %d", r.Header.Cells[column], maxWhole)
	}
	return int(v), err
}

func (r *reader) readDay(row text.Row) (int, error) {
	date, notDate := time.Parse(time.DateOnly, row.Cells[r.day])
	day, notNumber := r.whole(row, r.day)
	r.dated, r.numbered = r.dated || notDate == nil, r.numbered || notNumber == nil
	if notDate != nil && notNumber != nil || r.dated && r.numbered {
		return 0, r.File.Errorf(row.Line, "cannot read the day %.40q: write all days as numbers, or all as dates such as 2026-09-14",
			row.Cells[r.day])
	}
	if notDate == nil {
		day = int(date.Unix() / (24 * 3600))
	}
	return day, nil
}

func (r *reader) readExam(row text.Row) error {
	name := row.Cells[r.subject]
	if name == "" || row.Cells[r.day] == "" {
		return r.File.Errorf(row.Line, "a row needs either a student and a subject, or a subject, a day and a capacity")
	}
	day, errDay := r.readDay(row)
	capacity, errCapacity := r.whole(row, r.capacity)
	if err := cmp.Or(errDay, errCapacity); err != nil {
		return err
	}
	subject, known := r.subjectAt[name]
	if !known {
		subject, r.subjectAt[name] = len(r.Subjects), len(r.Subjects)
		r.Subjects, r.ExamsOf = append(r.Subjects, name), append(r.ExamsOf, nil)
	}
	if slices.ContainsFunc(r.ExamsOf[subject], func(e int) bool { return r.Exams[e].Day == day }) {
		return r.File.Errorf(row.Line, "%s has this day twice; give it once, with the whole capacity", name)
	}
	r.ExamsOf[subject], r.Exams = append(r.ExamsOf[subject], len(r.Exams)), append(r.Exams, Exam{subject, day, capacity, row.Cells[r.day]})
	return nil
}

func (r *reader) readApplications() error {
	studentAt := map[string]int{}
	var lines []int // by student: the first
	for _, row := range r.Sheet.Rows {
		name, wanted := row.Cells[r.student], row.Cells[r.subject]
		if name == "" {
			continue
		}
		at, known := studentAt[name]
		if !known {
			at, studentAt[name] = len(r.Students), len(r.Students)
			r.Students, lines = append(r.Students, Student{Name: name}), append(lines, row.Line)
		}
		switch subject, examined := r.subjectAt[wanted]; {
		case row.Cells[r.day] != "" || row.Cells[r.capacity] != "":
			return r.File.Errorf(row.Line, "a student's row must leave the day and the capacity empty")
		case !examined:
			return r.File.Errorf(row.Line, "%s applies for `%s`, which has no exam day: %s", name, wanted, text.Suggest(wanted, r.Subjects))
		case slices.Contains(r.SubjectsOf(r.Students[at]), subject):
			return r.File.Errorf(row.Line, "%s applies for %s twice", name, wanted)
		case len(r.Students[at].Applications) == maxSubjectsEach:
			return r.File.Errorf(row.Line, "%s has more than the limit of %d subjects", name, maxSubjectsEach)
		default:
			r.Students[at].Applications, r.Wanted = append(r.Students[at].Applications, len(r.Wanted)), append(r.Wanted, subject)
		}
	}
	if len(r.Students) == 0 {
		return r.File.Errorf(r.Header.Line, "no row names a student")
	}
	return r.checkSchedules(lines)
}

func (r *reader) checkSchedules(lines []int) error {
	checked := map[string]bool{}
	for at, student := range r.Students {
		subjects := r.SubjectsOf(student)
		if key := fmt.Sprint(subjects); !checked[key] {
			if checked[key] = true; r.Schedule(subjects) == nil {
				var names []string
				for _, subject := range subjects {
					names = append(names, r.Subjects[subject])
				}
				return r.File.Errorf(lines[at], "%s cannot sit %s: no choice of days leaves %d free days between every two exams",
					student.Name, strings.Join(names, ", "), r.FreeDays)
			}
		}
	}
	return nil
}
