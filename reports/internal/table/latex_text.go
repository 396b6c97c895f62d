package table

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tabulab/tabulab/reports/internal/words"
)

func asciiOnly(name string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return '-'
		}
		return r
	}, name)
}

// symbols spells what plain pdflatex would take for a command, or has no glyph for. Brackets and
// stars are braced, since a row that starts with one would be read as an argument of \\.
var symbols = func() map[rune]string {
	m := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'[': "{[}", ']': "{]}", '*': "{*}", '"': "''", '–': "--", '—': "---", '‘': "`", '’': "'", '“': "``", '”': "''", '…': `\ldots{}`,
		'−': "$-$", '±': `$\pm$`, '×': `$\times$`, '≤': `$\leq$`, '≥': `$\geq$`, '≠': `$\neq$`, '≈': `$\approx$`, '√': `$\surd$`,
		'†': `$^\dagger$`, '∞': `$\infty$`, '→': `$\to$`, '·': `$\cdot$`, '°': `\textdegree{}`,
		'²': `\texttwosuperior{}`, '³': `\textthreesuperior{}`, 'µ': `$\mu$`, '\u00a0': "~",
		'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	}
	for command, letter := range words.Greek {
		m[letter] = `$\` + command + "$"
	}
	return m
}()

var accents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".",
	'\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0327': "c",
}

// latex turns text into ASCII that any engine and font encoding prints. A character that pdflatex
// has no glyph for becomes its code point.
func latex(s string) string {
	var out strings.Builder
	for piece, isMath := range words.Pieces(s) {
		if isMath {
			out.WriteString("$" + beyondASCII.ReplaceAllStringFunc(OneLine(piece), inFormula) + "$")
		} else {
			out.WriteString(escaped(piece))
		}
	}
	return out.String()
}

var beyondASCII = regexp.MustCompile(`[^\x00-\x7f]`)

func inFormula(letter string) string {
	spelt := escaped(letter)
	if sign, isMath := strings.CutPrefix(spelt, "$"); isMath {
		return strings.TrimSuffix(sign, "$") + " "
	}
	return `{\mbox{` + spelt + "}}"
}

func escaped(s string) string {
	var out strings.Builder
	for _, r := range norm.NFC.String(OneLine(s)) {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case symbols[r] != "":
			out.WriteString(symbols[r])
		case r <= unicode.MaxASCII:
			out.WriteRune(r)
		case len(parts) == 2 && parts[0] <= unicode.MaxASCII && accents[parts[1]] != "":
			fmt.Fprintf(&out, `\%s{%c}`, accents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&out, "{[}U+%04X{]}", r)
		}
	}
	return out.String()
}

// letterWidths is those of Computer Modern in ems, rounded up. It is among the widest text faces, so
// a table that fits in it fits in most.
var letterWidths = func() map[rune]float64 {
	widths := map[rune]float64{}
	for letters, width := range map[string]float64{
		"il.,:;!'[]|": 0.28, "fj -": 0.34, "Itrs()": 0.4, "cez": 0.45, "0123456789ago_*/–": 0.5, "Jkqvxy": 0.53, "bdhnpuS": 0.56,
		"EFLPZBw": 0.72, "m%": 0.84, "M": 0.92, "W∞…": 1.2,
	} {
		for _, letter := range letters {
			widths[letter] = width
		}
	}
	return widths
}()

// ems estimates the width of a text.
func ems(s string) (width float64) {
	const ofMath = 1.25 // its signs have space around them
	for piece, isMath := range words.Pieces(s) {
		if isMath {
			width += ofMath*textEms(words.PlainMath("$"+piece+"$"), false) + 0.3
		} else {
			width += textEms(piece, true)
		}
	}
	return width
}

func textEms(s string, isText bool) (width float64) {
	const capital, codePoint = 0.79, 4.2
	for _, r := range s {
		switch known := letterWidths[r]; {
		case known > 0:
			width += known
		case isText && r > unicode.MaxASCII && strings.HasPrefix(escaped(string(r)), "{[}U+"):
			width += codePoint
		default:
			width += capital
		}
	}
	return width
}

// wrapped breaks a text into lines of at most that many ems, within a word only where it must.
func wrapped(s string, room float64) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(OneLine(s)) {
		last := len(lines) - 1
		if joined := strings.TrimSpace(lines[last] + " " + word); ems(joined) <= room {
			lines[last] = joined
			continue
		}
		if lines[last] != "" {
			lines = append(lines, "")
		}
		if ems(word) <= room {
			lines[len(lines)-1] = word
			continue
		}
		for _, glyph := range words.Glyphs(word) {
			if last = len(lines) - 1; lines[last] != "" && ems(lines[last]+glyph) > room {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += glyph
		}
	}
	return lines
}
