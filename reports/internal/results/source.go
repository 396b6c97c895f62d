package results

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// source is a file with the tables that it holds: the sheets of a workbook, those of a document, or itself.
type source struct {
	path   string
	tables []*table
}

// table is one of a source. It is parsed once, however many readings are tried.
type table struct {
	name  string // as --sheet takes it
	title string
	// file has the table's lines at their places, and no others.
	file    text.File
	isSheet bool
	grid    *text.Sheet
}

func openSource(path string) (*source, error) {
	start := startOf(path)
	if strings.HasPrefix(start, zipMark) {
		return openWorkbook(path)
	}
	if kind := kindOfFile(binaryKinds, start); kind != "" {
		return nil, &text.Error{Path: path, Cause: kind}
	}
	file, err := text.Read(path)
	if err != nil {
		return nil, err
	}
	return textSource(file)
}

func textSource(file *text.File) (*source, error) {
	if kind := kindOfFile(textKinds, string(file.Head().Data)); kind != "" {
		return nil, file.Errorf(1, "%s", kind)
	}
	s, lines := &source{path: file.Path}, strings.Split(string(file.Data), "\n")
	spans := joinContinued(lines, tableSpans(lines))
	if spans == nil {
		spans = [][]span{{{end: len(lines)}}}
	}
	for at, parts := range spans {
		kept := make([]string, parts[len(parts)-1].end)
		for _, part := range parts {
			copy(kept[part.first:], lines[part.first:part.end])
		}
		plain := text.File{Path: file.Path, Data: withoutMarkup([]byte(strings.Join(kept, "\n")))}
		s.tables = append(s.tables, &table{name: strconv.Itoa(at + 1), title: parts[0].title, file: plain})
	}
	return s, nil
}

// reader returns one that may change the rows as it likes.
func (t *table) reader(flags Flags) (_ *reader, err error) {
	if t.grid == nil {
		if t.grid, err = t.file.Grid(); err != nil {
			return nil, err
		}
	}
	sheet := *t.grid
	sheet.File, sheet.Rows = new(t.file), slices.Clone(sheet.Rows)
	return &reader{Sheet: &sheet, flags: flags, isSheet: t.isSheet, tiered: map[int]heading{}}, nil
}

var twoDigits = regexp.MustCompile(`\d.*\n(?s:.*)\d|\n.*\d`)

// choose reads the table that the flags name, or else the only one that holds results.
func (s *source) choose(flags Flags, read func(*reader) error) error {
	try := func(t *table, flags Flags) error {
		r, err := t.reader(flags)
		if err != nil {
			return err
		}
		return read(r)
	}
	if flags.Sheet != "" {
		t, err := s.named(flags.Sheet)
		if err != nil {
			return err
		}
		return try(t, flags)
	}
	candidates := slices.DeleteFunc(slices.Clone(s.tables), func(t *table) bool { return !twoDigits.Match(bytes.TrimSpace(t.file.Data)) })
	if len(candidates) < 2 {
		return try(append(candidates, s.tables[0])[0], flags)
	}
	several := refusal{Fault: &text.Error{Path: s.path}}
	var listed []string
	var usable []*table
	for _, t := range candidates {
		if err := try(t, flags); err == nil || offersOf(err) != nil {
			chosen := flags
			chosen.Sheet = t.name
			usable, several.offers, listed = append(usable, t), append(several.offers, chosen), append(listed, t.String())
		}
	}
	switch len(usable) {
	case 0:
		return try(candidates[0], flags)
	case 1:
		only := *usable[0]
		only.file.Warnf(0, "of the file's %d tables, only %s is read as results; --sheet chooses another", len(s.tables), usable[0])
		return try(&only, flags)
	}
	const maxListed = 20
	several.Fault.Cause = "the file holds several tables; choose with --sheet from " + words.List(listed, maxListed)
	return several
}

func (s *source) named(name string) (*table, error) {
	var names []string
	for _, t := range s.tables {
		names = append(names, t.name)
	}
	at := slices.IndexFunc(names, func(own string) bool { return strings.EqualFold(strings.TrimSpace(own), strings.TrimSpace(name)) })
	if number, err := strconv.Atoi(name); at == none && err == nil && number >= 1 && number <= len(names) {
		at = number - 1
	}
	if at == none {
		return nil, &text.Error{Path: s.path, Cause: fmt.Sprintf("--sheet: there is no sheet or table `%s`: %s", name, text.Suggest(name, names))}
	}
	return s.tables[at], nil
}

func (t *table) String() string {
	if t.title == "" {
		return "`" + t.name + "`"
	}
	return fmt.Sprintf("`%s` (%.40s)", t.name, unstyled(t.title))
}
