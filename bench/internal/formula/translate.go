package formula

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// token matches text in quotes, a number, a name with the bracket of a call, or an operator.
var token = regexp.MustCompile(`"[^"]*"|'[^']*'|` + "`[^`]+`" + `|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?L?|[\pL_.][\pL\w.]*(\s*\()?|%in%|%%|[=!<>]=|&&|\|\||\*\*|//|/\*|\S`)

var (
	startsNumber = regexp.MustCompile(`^\.?\d`)
	startsName   = regexp.MustCompile("^([\\pL_.]|`.)")
	// spellings has the parser's word for each operator and function of R that differs.
	spellings = map[string]string{
		"&": "&&", "and": "&&", "|": "||", "or": "||", "not": "!", "%in%": "in", "in": "in", "%%": "%", ":": "..",
		"ceiling(": "ceil(", "is.na(": "inactive(", "as.numeric(": "(", "as.integer(": "trunc(",
	}
	sameOperators = strings.Fields("&& || ! == != < <= > >= + - * / % ^ ** ( ) [ ] ,")
)

func tokens(source string) (words []string) {
	for _, word := range token.FindAllString(source, -1) {
		name, isCall := strings.CutSuffix(word, "(")
		switch name = strings.TrimSpace(name); {
		case !isCall || name == "":
			words = append(words, word)
		case name == "and" || name == "or" || name == "not" || name == "in":
			words = append(words, name, "(")
		default:
			words = append(words, name+"(")
		}
	}
	return words
}

// translate respells an expression for the parser, which knows neither R's operators nor its names,
// such as var.q0. A name becomes _N, where N is its place in names.
func translate(source string, dialect Dialect) (translated string, names []string, err error) {
	var out []string
	// In R, ! covers a whole comparison. This counts those still open at each depth of brackets.
	negations := []int{0}
	closeNegations := func() {
		out = append(out, strings.Repeat(")", negations[len(negations)-1]))
		negations[len(negations)-1] = 0
	}
	words := tokens(source)
	for at, word := range words {
		respelt, isOperator := spellings[word]
		if isOperator {
			word = respelt
		}
		switch {
		case word == "!" && at+1 < len(words) && words[at+1] == "in":
			word = "not"
		case word == "!":
			negations[len(negations)-1]++
			word = "!("
		case word == "&&" || word == "||" || word == ",":
			closeNegations()
		case (word == ")" || word == "]") && len(negations) > 1:
			closeNegations()
			negations = negations[:len(negations)-1]
		case word == "[" || strings.HasSuffix(word, "("):
			negations = append(negations, 0)
			if word == "round(" && dialect == R {
				word = "roundToEven("
			}
		case isOperator || slices.Contains(sameOperators, word):
		case len(word) > 1 && (word[0] == '"' || word[0] == '\''):
			word = strconv.Quote(word[1 : len(word)-1])
		case startsNumber.MatchString(word):
			word = strings.TrimSuffix(word, "L")
		case slices.Contains([]string{"true", "false", "TRUE", "FALSE"}, word):
			word = strconv.Quote(word)
		case startsName.MatchString(word):
			name := strings.Trim(word, "`")
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
			word = "_" + strconv.Itoa(slices.Index(names, name))
		case word == "=":
			return "", nil, fmt.Errorf("a comparison is written `==`, not `=`")
		default:
			return "", nil, fmt.Errorf("`%s` has no meaning here", word)
		}
		out = append(out, word)
	}
	closeNegations()
	return strings.Join(out, " "), names, nil
}
