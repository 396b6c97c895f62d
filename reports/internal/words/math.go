package words

import (
	"iter"
	"regexp"
	"strings"
)

// These are of private use, so no name holds them.
const (
	mathStart, mathSpace, mathEnd = "\ue010", "\ue011", "\ue012"
	// Raised and Lowered begin a script in the text of a figure, and Level ends it.
	Raised, Lowered, Level = "\ue001", "\ue002", "\ue003"
)

var formula = regexp.MustCompile(`\$((?:\\.|[^$\\])+)\$`)

// MarkMath sets each $…$ apart as one word, for Pieces to find. What LaTeX could not set stays text.
func MarkMath(s string) string {
	return formula.ReplaceAllStringFunc(s, func(written string) string {
		if !isSound(written[1 : len(written)-1]) {
			return written
		}
		return mathStart + strings.NewReplacer(" ", mathSpace, "\u00a0", mathSpace).Replace(written[1:len(written)-1]) + mathEnd
	})
}

// isSound reports whether braces match, and each script has one argument and is the only one of its kind on its base.
func isSound(tex string) bool {
	scripts, pending := []string{""}, false // those of the current base, for each open brace
	var isArgument []bool
	for _, token := range mathToken.FindAllString(tex, -1) {
		level := len(scripts) - 1
		switch token {
		case " ":
			continue
		case "%", "#", "&":
			return false
		case "^", "_":
			if pending || strings.Contains(scripts[level], token) {
				return false
			}
			scripts[level], pending = scripts[level]+token, true
			continue
		case "{":
			scripts, isArgument = append(scripts, ""), append(isArgument, pending)
		case "}":
			if level == 0 || pending {
				return false
			}
			if scripts = scripts[:level]; !isArgument[level-1] {
				scripts[level-1] = ""
			}
			isArgument = isArgument[:level-1]
		default:
			if !pending {
				scripts[level] = ""
			}
		}
		pending = false
	}
	return len(scripts) == 1 && !pending
}

// Pieces cuts a text into plain parts, and the formulas that MarkMath has marked.
func Pieces(s string) iter.Seq2[string, bool] {
	return func(yield func(piece string, isMath bool) bool) {
		for s != "" {
			plain, rest, found := strings.Cut(s, mathStart)
			marked, after, _ := strings.Cut(rest, mathEnd)
			if plain != "" && !yield(plain, false) || found && !yield(strings.ReplaceAll(marked, mathSpace, " "), true) {
				return
			}
			s = after
		}
	}
}

// Glyphs cuts a marked text into what a line must not break within: letters and formulas.
func Glyphs(s string) []string { return glyph.FindAllString(s, -1) }

var glyph = regexp.MustCompile(`(?s)` + mathStart + `[^` + mathEnd + `]*` + mathEnd + `|.`)

// Greek holds the letters by their commands.
var Greek = func() map[string]rune {
	names := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
		varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	letters := map[string]rune{}
	for at, letter := range []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ") {
		letters[names[at]] = letter
	}
	return letters
}()

var signs = map[string]string{
	"epsilon": "ε", "phi": "φ", "times": "×", "cdot": "·", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠",
	"approx": "≈", "infty": "∞", "to": "→", "rightarrow": "→", "sqrt": "√", "ell": "ℓ", "ast": "*", "star": "*", "dagger": "†", "prime": "′",
	"sum": "∑", "partial": "∂", "ldots": "…", "dots": "…", "sim": "~", ",": " ", ";": " ", ":": " ", " ": " ", "!": "",
	"mathrm": "", "mathit": "", "mathbf": "", "mathsf": "", "mathtt": "", "mathcal": "", "mathbb": "", "text": "", "textrm": "", "textsc": "",
	"operatorname": "", "left": "", "right": "",
}

var (
	mathToken = regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|.`)
	fraction  = regexp.MustCompile(`\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}`)
	compound  = regexp.MustCompile(`[-+/ ]`)
	root      = regexp.MustCompile(`\\sqrt\{([^{}]*[-+/][^{}]*)\}`)
	accented  = regexp.MustCompile(`\\(bar|overline|hat|tilde)\s*(\{[^{}]*\}|\\[a-zA-Z]+|.)`)
	script    = regexp.MustCompile(`([` + Raised + Lowered + `])([^` + Level + `]*)` + Level)
)

// ScriptedMath turns each $…$ into Unicode, with its scripts marked. A command that it does not know keeps its name.
func ScriptedMath(s string) string {
	var out strings.Builder
	for piece, isMath := range Pieces(MarkMath(s)) {
		if isMath {
			piece = unicodeOf(piece)
		}
		out.WriteString(piece)
	}
	return out.String()
}

func unicodeOf(tex string) string {
	tex = fraction.ReplaceAllStringFunc(root.ReplaceAllString(tex, `\sqrt($1)`), func(written string) string {
		parts := fraction.FindStringSubmatch(written)[1:]
		for at, part := range parts {
			if compound.MatchString(part) {
				parts[at] = "(" + part + ")"
			}
		}
		return "{" + parts[0] + "/" + parts[1] + "}"
	})
	tex = accented.ReplaceAllStringFunc(tex, func(written string) string {
		parts := accented.FindStringSubmatch(written)
		return parts[2] + map[string]string{"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}[parts[1]]
	})
	var out strings.Builder
	depth, scriptAt := 0, -1 // the depth at which a script began
	for _, token := range mathToken.FindAllString(tex, -1) {
		name, isCommand := strings.CutPrefix(token, `\`)
		sign, isSign := signs[name]
		switch {
		case (token == "^" || token == "_") && scriptAt < 0:
			out.WriteString(map[string]string{"^": Raised, "_": Lowered}[token])
			scriptAt = depth
			continue
		case token == "{":
			depth++
		case token == "}":
			depth--
		case isCommand && Greek[name] != 0:
			out.WriteRune(Greek[name])
		case isCommand && isSign && sign == "":
			continue // its argument follows
		case isCommand && isSign:
			out.WriteString(sign)
		case token == "-":
			out.WriteString("−")
		default:
			out.WriteString(name)
		}
		if depth == scriptAt {
			scriptAt = -1
			out.WriteString(Level)
		}
	}
	return out.String()
}

// PlainMath is ScriptedMath for plain text.
func PlainMath(s string) string {
	return script.ReplaceAllStringFunc(ScriptedMath(s), func(marked string) string {
		parts := script.FindStringSubmatch(marked)
		const plain = "0123456789+−"
		sign, small := "^", []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
		if parts[1] == Lowered {
			sign, small = "_", []rune("₀₁₂₃₄₅₆₇₈₉₊₋")
		}
		if strings.ContainsFunc(parts[2], func(r rune) bool { return !strings.ContainsRune(plain, r) }) {
			return sign + parts[2]
		}
		return strings.Map(func(r rune) rune { return small[strings.IndexRune(plain, r)] }, parts[2])
	})
}
