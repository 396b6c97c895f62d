// Package exams defines the assignment of students to exam days, as in Section 3 of Čangalović et al.
// A solution gives, for each application in the order of the file, its 0-based exam day in that order.
package exams

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/instances"
)

// Exam is one day on which a subject is examined.
type Exam struct {
	Subject, Day, Capacity int

	written string // the day as the file gives it
}

// Student lists the applications of one student.
type Student struct {
	Name         string
	Applications []int
}

// Instance is an examination period.
type Instance struct {
	Subjects []string
	Exams    []Exam
	ExamsOf  [][]int // by subject, earliest first
	Students []Student
	Wanted   []int // by application: its subject
	FreeDays int   // that must lie between two exams of a student
}

// Facts returns the applications as n, and the numbers of students, subjects and exam days.
func (in *Instance) Facts() map[string]float64 {
	return map[string]float64{
		"n": float64(len(in.Wanted)), "students": float64(len(in.Students)), "subjects": float64(len(in.Subjects)),
		"exam_days": float64(len(in.Exams)),
	}
}

// Compatible reports whether one student may sit both exams.
func (in *Instance) Compatible(a, b int) bool {
	gap := in.Exams[a].Day - in.Exams[b].Day
	return max(gap, -gap) > in.FreeDays
}

// Evaluate returns the most students by which an exam day is overbooked, and checks the free days.
func (in *Instance) Evaluate(solution instances.Solution) (float64, error) {
	exams, err := solution.Indices(len(in.Wanted), len(in.Exams))
	if err != nil {
		return 0, err
	}
	worst, booked := 0, make([]int, len(in.Exams))
	for _, student := range in.Students {
		for at, application := range student.Applications {
			exam := exams[application]
			booked[exam]++
			worst = max(worst, booked[exam]-in.Exams[exam].Capacity)
			if in.Exams[exam].Subject != in.Wanted[application] {
				err = instances.Infeasible(fmt.Sprintf("%s applied for %s, but got a day of another subject",
					student.Name, in.Subjects[in.Wanted[application]]))
			} else if slices.ContainsFunc(student.Applications[:at], func(other int) bool { return !in.Compatible(exam, exams[other]) }) {
				err = instances.Infeasible(fmt.Sprintf("%s has fewer than %d free days between two exams", student.Name, in.FreeDays))
			}
		}
	}
	return float64(worst), err
}

// Rows lists each student's exams.
func (in *Instance) Rows(solution instances.Solution) [][]string {
	booked := make([]int, len(in.Exams))
	for _, exam := range solution {
		booked[int(exam)]++
	}
	rows := [][]string{{"student", "subject", "day", "booked", "capacity"}}
	for _, student := range in.Students {
		for _, application := range student.Applications {
			at := int(solution[application])
			exam := in.Exams[at]
			rows = append(rows, []string{student.Name, in.Subjects[exam.Subject], exam.written,
				strconv.Itoa(booked[at]), strconv.Itoa(exam.Capacity)})
		}
	}
	return rows
}

// Schedule returns a compatible exam for each subject, or nil if there is none. For each subset of
// the subjects it finds the schedule that ends first, which is the best one to extend.
func (in *Instance) Schedule(subjects []int) []int {
	type ending struct{ exam, subject int }
	ends := slices.Repeat([]ending{{-1, -1}}, 1<<len(subjects))
	for done, last := range ends {
		for left := uint(len(ends) - 1 - done); left != 0 && (done == 0 || last.exam >= 0); left &= left - 1 {
			next := bits.TrailingZeros(left)
			exams, end := in.ExamsOf[subjects[next]], &ends[done|1<<next]
			first := slices.IndexFunc(exams, func(e int) bool { return done == 0 || in.Exams[e].Day > in.Exams[last.exam].Day+in.FreeDays })
			if first >= 0 && (end.exam < 0 || in.Exams[exams[first]].Day < in.Exams[end.exam].Day) {
				*end = ending{exams[first], next}
			}
		}
	}
	schedule := make([]int, len(subjects))
	for done := len(ends) - 1; done != 0; done &^= 1 << ends[done].subject {
		if ends[done].exam < 0 {
			return nil
		}
		schedule[ends[done].subject] = ends[done].exam
	}
	return schedule
}

// SubjectsOf returns a student's subjects in ascending order.
func (in *Instance) SubjectsOf(student Student) []int {
	var subjects []int
	for _, application := range student.Applications {
		subjects = append(subjects, in.Wanted[application])
	}
	slices.Sort(subjects)
	return subjects
}
