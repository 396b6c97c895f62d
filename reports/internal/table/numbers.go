package table

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/words"
)

// numbersPreamble may be read several times. A key counts without its spaces and backslashes, so that \_ and _ are the same.
// \tabulab only expands, and so works in captions, in mathematics and in the arguments of other macros.
const numbersPreamble = `% Write \tabulab{KEY} for a number below. The files of several experiments can be loaded together.
\begingroup\makeatletter
\gdef\tabulab@strip#1{\ifx#1\relax\else\if#1\@backslashchar\else#1\fi\expandafter\tabulab@strip\fi}
\gdef\tabulab@key#1{tabulab:\expandafter\tabulab@strip\detokenize{#1}\relax}
\protected\gdef\tabulab@unknown#1{\errmessage{tabulab has no number \detokenize{#1}; numbers.tex lists all keys}??}
\gdef\tabulab#1{\ifcsname\tabulab@key{#1}\endcsname\csname\tabulab@key{#1}\expandafter\endcsname\else\tabulab@unknown{#1}\fi}
\gdef\tabulabset#1#2{\expandafter\gdef\csname\tabulab@key{#1}\endcsname{#2}}
\endgroup
`

var (
	keyEscapes = strings.NewReplacer(`\`, "", "%", `\%`, "#", `\#`, "{", `\{`, "}", `\}`, "^^", `^\^`)
	inlineMath = regexp.MustCompile(`\$([^$]*)\$`)
)

// Citation returns the LaTeX that prints the number with a key.
func Citation(experiment, key string) string {
	return `\tabulab{` + keyEscapes.Replace(OneLine(experiment+"/"+key)) + "}"
}

// Macro is what \tabulab gives for a key.
type Macro struct{ Key, LaTeX string }

// Macros returns the table's numbers as it prints them, and its notes.
func (t Table) Macros() (macros []Macro) {
	for _, number := range t.Numbers {
		shown := latex(strings.NewReplacer("< ", "<\u00a0", "-", "−", " ", "\u00a0").Replace(number.Text) + number.Mark)
		shown = strings.NewReplacer(`\textless{}~`, `\ensuremath{<}\,`, ",~", ", ").Replace(shown)
		macros = append(macros, Macro{number.Key, inlineMath.ReplaceAllString(shown, `\ensuremath{$1}`)})
	}
	return append(macros, Macro{t.Name + "/notes", Prose(strings.Join(t.Notes, " "), IsOn(t.Style.Math))})
}

// Prose returns a paragraph as LaTeX.
func Prose(paragraph string, hasMath bool) string {
	if hasMath {
		paragraph = words.MarkMath(paragraph)
	}
	return breakable(paragraph)
}

// WriteMacros writes numbers.tex. It leaves out a key that LaTeX could not tell from another, rather than give the wrong number.
func WriteMacros(w io.Writer, experiment string, macros []Macro) error {
	counted := func(key string) string { return strings.NewReplacer(" ", "", `\`, "").Replace(OneLine(key)) }
	values, clashes := map[string]string{}, map[string]bool{}
	for _, m := range macros {
		known, seen := values[counted(m.Key)]
		values[counted(m.Key)], clashes[counted(m.Key)] = m.LaTeX, clashes[counted(m.Key)] || seen && known != m.LaTeX
	}
	var out strings.Builder
	out.WriteString(numbersPreamble)
	for _, m := range macros {
		if key := keyEscapes.Replace(OneLine(experiment + "/" + m.Key)); clashes[counted(m.Key)] {
			fmt.Fprintf(&out, "%% %s is left out, since another key differs from it only in spaces or backslashes\n", key)
		} else {
			fmt.Fprintf(&out, "\\tabulabset{%s}{%s}%%\n", key, m.LaTeX)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}
