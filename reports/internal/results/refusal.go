package results

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// refusal is a fault that other flags may settle.
type refusal struct {
	Fault  *text.Error
	offers []Flags // the likeliest first
}

func (r refusal) Error() string { return r.Fault.Error() }
func (r refusal) Unwrap() error { return r.Fault }

func offersOf(err error) []Flags {
	refused, _ := errors.AsType[refusal](err)
	return refused.offers
}

// refuse reports a fault of the table as a whole, with the offers that were made in wording it.
func (r *reader) refuse(format string, args ...any) error {
	return refusal{&text.Error{Path: r.File.Path, Line: r.Header.Line, Cause: fmt.Sprintf(format, args...)}, r.offers}
}

func (r *reader) noResults() error { return r.refuse("there are no results below the header") }

// offer words a flag for a refusal, and notes it as a way out.
func (r *reader) offer(name string, items ...string) string {
	changed, list := r.flags, strings.Join(items, ",")
	for _, f := range changed.all() {
		if f.name == name && name == "where" && *f.value != "" {
			*f.value += "," + list
		} else if f.name == name {
			*f.value = list
		}
	}
	r.offers = append(r.offers, changed)
	return flag(name, list)
}

// offerEither offers a flag with each of the choices.
func (r *reader) offerEither(name string, choices []string) string {
	var flags []string
	for _, choice := range choices {
		flags = append(flags, r.offer(name, choice))
	}
	return strings.Join(flags, " or ")
}

type namedFlag struct {
	name  string
	value *string
}

func (f *Flags) all() []namedFlag {
	return []namedFlag{{"sheet", &f.Sheet}, {"instance", &f.Instance}, {"algorithm", &f.Algorithm}, {"seed", &f.Seed},
		{"value", &f.Value}, {"only", &f.Only}, {"where", &f.Where}}
}

func flag(name, value string) string { return "--" + name + " " + forShell(value) }

func forShell(word string) string {
	if strings.ContainsAny(word, " ()[]{}<>|&;*?#$`\\\"'!~") {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
}

// withCommands adds to a refusal the command lines that were tried, and work.
func (s *source) withCommands(err error, sense instances.Sense, read func(*reader) error) error {
	refused, isRefusal := errors.AsType[refusal](err)
	if !isRefusal {
		return err
	}
	const maxCommands, fewestTries, mostTries, bytesToTry = 4, 4, 40, 32 << 20
	tries := min(mostTries, fewestTries+bytesToTry/(1+len(s.tables[0].file.Data)))
	var complete func(flags Flags) (Flags, bool)
	complete = func(flags Flags) (Flags, bool) {
		if tries--; tries < 0 {
			return flags, false
		}
		err := s.choose(flags, read)
		for _, further := range offersOf(err) {
			if whole, works := complete(further); works {
				return whole, true
			}
		}
		return flags, err == nil
	}
	var commands []string
	for at := 0; at < len(refused.offers) && len(commands) < maxCommands; at++ {
		if flags, works := complete(refused.offers[at]); works && !slices.Contains(commands, s.command(sense, flags)) {
			commands = append(commands, s.command(sense, flags))
		}
	}
	if commands != nil {
		refused.Fault.Cause += "\nfor example:\n  " + strings.Join(commands, "\n  ")
	}
	return refused.Fault
}

func (s *source) command(sense instances.Sense, flags Flags) string {
	words := []string{"tabulab compare", forShell(s.path), "--" + string(sense)}
	for _, f := range flags.all() {
		if *f.value != "" {
			words = append(words, flag(f.name, *f.value))
		}
	}
	return strings.Join(words, " ")
}

var flagInText = regexp.MustCompile(`--(sheet|instance|where)\b`)

// asKeys words a refusal for a spec, which has keys in place of the flags.
func asKeys(err error) error {
	if fault, isFault := errors.AsType[*text.Error](err); isFault {
		fault.Cause = flagInText.ReplaceAllString(fault.Cause, "$1:")
		fault.Cause = strings.ReplaceAll(fault.Cause, "::", ":")
		return fault
	}
	return err
}
