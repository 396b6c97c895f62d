package spec

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

// MaxDigits is the most decimals that a real number can keep.
const MaxDigits = 15

const iraceDigits = 4 // its default

var (
	beforeComment = regexp.MustCompile(`^(?:"[^"]*"|'[^']*'|[^#])*`)
	iraceHead     = regexp.MustCompile(`^([\pL\w.-]+)\s*("[^"]*"|'[^']*')\s*([^(]*?)\s*\((.*)$`)
	iraceSetting  = regexp.MustCompile(`^digits\s*=\s*(\d+)$`)
	iraceTypes    = map[string]string{"c": "categorical", "o": "ordinal", "i": "int", "r": "real", "i,log": "int", "r,log": "real"}
)

// parseIrace reads the format that irace's user guide describes.
func parseIrace(file *text.File) (*ParameterFile, error) {
	read := &ParameterFile{File: file}
	digits, section := iraceDigits, ""
	for at, line := range strings.Split(string(file.Data), "\n") {
		var err error
		switch line = strings.TrimSpace(beforeComment.FindString(line)); {
		case line == "":
		case line == "[forbidden]" || line == "[global]":
			section = line
		case line[0] == '[':
			err = fmt.Errorf("there is no section %s, only [forbidden] and [global]", line)
		case section == "[forbidden]":
			read.Forbidden = append(read.Forbidden, Rule{line, at + 1})
		case section == "[global]":
			digits, err = parseDigits(line)
		default:
			err = read.addParameter(line, at+1)
		}
		if err != nil {
			return nil, file.Errorf(at+1, "%v", err)
		}
	}
	if read.Parameters == nil {
		return nil, file.Errorf(1, "the file has no parameters")
	}
	for at, p := range read.Parameters {
		if p.Type == "real" {
			read.Parameters[at].Digits = &digits
		}
	}
	return read, nil
}

func parseDigits(line string) (int, error) {
	digits, err := strconv.Atoi(iraceSetting.ReplaceAllString(line, "$1"))
	if err != nil || !iraceSetting.MatchString(line) || digits < 1 || digits > MaxDigits {
		return 0, fmt.Errorf("[global] takes only `digits = N`, with N from 1 to %d", MaxDigits)
	}
	return digits, nil
}

func (f *ParameterFile) addParameter(line string, number int) error {
	head := iraceHead.FindStringSubmatch(line)
	if head == nil {
		return errors.New(`a parameter is a name, a switch in quotes, a type and values in brackets, as in: ants "--ants " i (5, 100)`)
	}
	p := Parameter{Name: head[1], Switch: unquoted(head[2]), Line: number}
	if at := slices.IndexFunc(f.Parameters, func(other Parameter) bool { return other.Name == p.Name }); at >= 0 {
		return fmt.Errorf("`%s` is also on line %d; remove one", p.Name, f.Parameters[at].Line)
	}
	kind := strings.Join(strings.Fields(head[3]), "")
	p.Type, p.Log = iraceTypes[kind], strings.HasSuffix(kind, ",log")
	if p.Type == "" {
		return fmt.Errorf("the type of `%s` must be c, o, i, r, i,log or r,log, not `%s`", p.Name, head[3])
	}
	values, rest, err := splitDomain(head[4])
	if err != nil {
		return fmt.Errorf("the values of `%s` %w", p.Name, err)
	}
	condition, conditional := strings.CutPrefix(rest, "|")
	p.Condition = strings.TrimSpace(condition)
	switch {
	case conditional != (p.Condition != ""):
		return fmt.Errorf("only `|` with a condition may follow the values of `%s`, not `%s`", p.Name, rest)
	case kind == "c" || kind == "o":
		p.Values = values
	case len(values) != 2:
		return fmt.Errorf("`%s` needs two bounds, not %d", p.Name, len(values))
	default:
		p.Min, p.Max = &values[0], &values[1]
	}
	f.Parameters = append(f.Parameters, p)
	return nil
}

// splitDomain reads up to the bracket that closes a list, and returns what follows it.
func splitDomain(list string) (values []strict.Literal, rest string, err error) {
	var quote rune
	start, depth := 0, 0
	for at, r := range list {
		switch {
		case r == quote:
			quote = 0
		case quote != 0:
		case r == '"' || r == '\'':
			quote = r
		case r == '(':
			depth++
		case r == ')' && depth > 0:
			depth--
		case depth == 0 && (r == ',' || r == ')'):
			written := strings.TrimSpace(list[start:at])
			value := unquoted(written)
			if written == "" || value == written && strings.ContainsAny(value, `"'`) {
				return nil, "", errors.New(`need one comma between each two; an empty value is written ""`)
			}
			_, notNumber := strconv.ParseFloat(value, 64)
			values = append(values, strict.Literal{Text: value, Quoted: notNumber != nil})
			start = at + 1
			if r == ')' {
				return values, strings.TrimSpace(list[start:]), nil
			}
		}
	}
	return nil, "", errors.New("lack a closing bracket or quote")
}

// unquoted leaves alone all but text in one pair of quotes.
func unquoted(word string) string {
	for _, quote := range []string{`"`, `'`} {
		if strings.HasPrefix(word, quote) && strings.HasSuffix(word, quote) && strings.Count(word, quote) == 2 {
			return word[1 : len(word)-1]
		}
	}
	return word
}
