package document

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// screen fits a report into some lines of a terminal.
type screen struct {
	*Document
	width int
}

// Screen returns the answer, the summary and what needs attention, in so many lines of that width. It says what it leaves out.
func (d *Document) Screen(width, height int) []string {
	const mostForAttention, wantedRows = 7, 8
	s := screen{d, width}
	answer := s.answer(height * 2 / 5)
	attention := s.attention(min(mostForAttention, height/3))
	room := height - len(answer) - len(attention)
	further := s.further(max(2, room-s.summaryHeight(wantedRows)))
	return slices.Concat(answer, s.summary(room-len(further)), further, attention)
}

// summaryHeight is the lines that the leading summary takes with at most so many rows.
func (s screen) summaryHeight(most int) int {
	if p := s.Leading(); p != nil {
		return min(most, len(p.Algorithms)) + 5
	}
	return 0
}

func (s screen) answer(most int) []string {
	var said []string
	if t := s.Study.Tuning; t != nil {
		said = t.Findings[:min(len(t.Findings), 2)]
		if winner := s.Winner(); winner != "" {
			said = append([]string{"The winner has " + winner + "."}, said...)
		}
	} else if p := s.Leading(); p != nil {
		said = p.Summary().Answer
	}
	if len(s.Verdicts) > 0 {
		said = append([]string{claims.Tally(s.Verdicts)}, said...)
	}
	lines := table.Wrap(cmp.Or(s.Study.Title, s.Study.Name), s.width, 1)
	return append(lines, table.Wrap(strings.Join(said, " "), s.width, most-1)...)
}

func (s screen) summary(room int) []string {
	p := s.Leading()
	if p == nil {
		return nil
	}
	t := p.Summary()
	basis := table.Wrap(t.Notes[0], s.width, 1)
	return slices.Concat([]string{""}, t.Compact(s.width, room-1-len(basis)), basis)
}

// further gives the answer of each other part, and the claims that failed.
func (s screen) further(most int) []string {
	var items []string
	for _, record := range s.Records {
		items = append(items, "New record: "+record.String())
	}
	for _, v := range s.Verdicts {
		if v.Verdict == claims.NotReproduced {
			items = append(items, "Not reproduced: "+v.Text)
		}
	}
	for _, p := range s.Parts {
		if p != s.Leading() {
			items = append(items, p.Name+": "+strings.Join(p.Summary().Answer, " "))
		}
	}
	return s.list(items, "", most)
}

var aboutWarnings = regexp.MustCompile(`^In \S+ runs?, `)

// attention lists the failures and warnings, and then the notes that qualify the summaries.
func (s screen) attention(most int) []string {
	var items []string
	failed := words.Count(len(s.Failures), "run") + " failed"
	if len(s.Failures) > 0 {
		first := s.Failures[0]
		items = append(items, fmt.Sprintf("%s, such as %s on %s (%s). A failure ranks last.", failed, first.Label, first.On.Name, first.Status))
	}
	items = append(items, s.Warnings...)
	if t := s.Study.Tuning; t != nil {
		for _, finding := range t.Findings[min(len(t.Findings), 2):] {
			if finding != "No run failed." {
				items = append(items, finding)
			}
		}
	}
	items = append(items, s.Study.Reading...)
	if p := s.Leading(); p != nil {
		t := p.Summary()
		items = slices.Concat(items, t.Advice, t.Notes[1:])
	}
	isSaid := func(note string) bool { // by the first item, or by the advice
		return strings.HasPrefix(note, failed+";") || aboutWarnings.MatchString(note)
	}
	return s.list(slices.DeleteFunc(items, isSaid), "! ", most)
}

// list follows an empty line. It cuts items to share the room, and counts those that have none.
func (s screen) list(items []string, bullet string, most int) []string {
	const mostForOne = 3
	if len(items) == 0 || most < 2 {
		return nil
	}
	lines := []string{""}
	for at, item := range items {
		room, left := most-len(lines), len(items)-at
		if room == 1 && left > 1 {
			return append(lines, table.Wrap(fmt.Sprintf("%s%d more in the report.", bullet, left), s.width, 1)...)
		}
		for row, line := range table.Wrap(item, s.width-len(bullet), min(mostForOne, max(1, room-left+1))) {
			lines = append(lines, []string{bullet, strings.Repeat(" ", len(bullet))}[min(row, 1)]+line)
		}
	}
	return lines
}
