package program

import (
	"regexp"
	"slices"
	"strings"
)

// placeholder also matches the two forms that are left alone: a shell's ${name}, and {{name}}, which
// stands for {name}.
var placeholder = regexp.MustCompile(`\$\{\w+\}|\{\{[A-Za-z_][\w-]*\}\}|\{[A-Za-z_][\w-]*\}`)

// Placeholders lists the names that the arguments use.
func Placeholders(args []string) []string {
	var names []string
	for _, arg := range args {
		expand(arg, func(name string) string {
			names = append(names, name)
			return ""
		})
	}
	return names
}

func expand(template string, value func(name string) string) string {
	if !strings.Contains(template, "{") {
		return template
	}
	return placeholder.ReplaceAllStringFunc(template, func(match string) string {
		switch inner := match[1 : len(match)-1]; {
		case match[0] == '$':
			return match
		case inner[0] == '{':
			return inner
		default:
			return value(inner)
		}
	})
}

// Without drops each argument that uses one of the names, with the option that stands before it.
func Without(args, names []string) []string {
	kept := []string{args[0]}
	for at, template := range args[1:] {
		uses := slices.ContainsFunc(Placeholders([]string{template}), func(name string) bool { return slices.Contains(names, name) })
		if before := args[at]; !uses {
			kept = append(kept, template)
		} else if at > 0 && template[0] == '{' && strings.HasPrefix(before, "-") && !strings.ContainsAny(before, "{=") {
			kept = kept[:len(kept)-1]
		}
	}
	return kept
}

// Expand fills in the placeholders; each argument stays one argument. Those that use a name without
// a value, an inactive parameter's, are dropped as by Without.
func (p *Program) Expand(value func(name string) (string, bool)) []string {
	args := Without(p.Args, slices.DeleteFunc(Placeholders(p.Args), func(name string) bool {
		_, known := value(name)
		return known
	}))
	for at := 1; at < len(args); at++ {
		args[at] = expand(args[at], func(name string) string {
			v, _ := value(name)
			return v
		})
	}
	return args
}

// Fill expands the placeholders of one string. complete is false if one of them has no value.
func Fill(template string, value func(name string) (string, bool)) (filled string, complete bool) {
	complete = true
	filled = expand(template, func(name string) string {
		v, known := value(name)
		complete = complete && known
		return v
	})
	return filled, complete
}

// Prefill fills in the placeholders that have a value here, and leaves all else for Expand.
func Prefill[V ~string](args []string, values map[string]V) []string {
	filled := make([]string, len(args))
	for at, template := range args {
		filled[at] = placeholder.ReplaceAllStringFunc(template, func(match string) string {
			if value, known := values[match[1:len(match)-1]]; known {
				return string(value)
			}
			return match
		})
	}
	return filled
}

var (
	spliceWord   = regexp.MustCompile(`(?:"[^"]*"|'[^']*'|\S)+`)
	spliceQuotes = regexp.MustCompile(`"([^"]*)"|'([^']*)'`)
)

// Splice puts a line of text in place of a placeholder. Where that is a whole argument, the line becomes
// several, split at the spaces outside quotes.
func Splice(args []string, name, line string) []string {
	line = placeholder.ReplaceAllStringFunc(line, func(match string) string {
		if match[0] == '$' {
			return match
		}
		return "{" + match + "}"
	})
	spliced := []string{args[0]}
	for _, arg := range args[1:] {
		if arg != "{"+name+"}" {
			spliced = append(spliced, Prefill([]string{arg}, map[string]string{name: line})...)
			continue
		}
		for _, word := range spliceWord.FindAllString(line, -1) {
			spliced = append(spliced, spliceQuotes.ReplaceAllString(word, "$1$2"))
		}
	}
	return spliced
}
