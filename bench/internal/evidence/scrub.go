package evidence

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// scrubber takes the author's paths and names out of text.
type scrubber struct {
	specDirs []string          // become ".", so that what lies beside a spec can be found again
	private  []string          // folders whose own name must go too
	names    map[string]string // in lower case, to what stands for them

	labels  map[string]bool // never change
	secrets []string        // values of env, each with what stands for it in a program's output

	path, name *regexp.Regexp
	folders    map[string]string
	replaced   map[[2]string]int // old and new
}

// systemPath matches what is the same on every machine.
var systemPath = regexp.MustCompile(`^(/usr)?/s?bin/[^/]+$|^/dev/[^/]+$`)

// commonNames tell of nobody, and may well be a word in a label. They are replaced in output only.
var commonNames = strings.Fields("root user admin test localhost runner ubuntu debian")

// fixedKeys hold tabulab's own words and checksums, and outputKeys what a program printed.
var (
	fixedKeys = strings.Fields("id key task runs status stop problem sense kind program checksum SHA256 sha256 revision version machine " +
		"finished specs member credit files of as Role")
	outputKeys = strings.Fields("log message warnings")
	labelKeys  = strings.Fields("label algorithm sweep")
)

// usualRoots begin real paths, also where this machine lacks them.
var usualRoots = strings.Fields("home Users scratch tmp mnt media data opt srv var gpfs lustre nfs afs " +
	"work project projects cluster Volumes")

func newScrubber(specDirs, private []string, names map[string]string) *scrubber {
	const part = `[^\s/\\"'` + "`" + `<>|:;,()\[\]{}=]+`
	s := &scrubber{specDirs: longestFirst(specDirs), private: longestFirst(slices.Concat(specDirs, private)), names: names,
		labels: map[string]bool{}, folders: map[string]string{}, replaced: map[[2]string]int{}}
	// A known folder may hold spaces, which end any other path.
	starts := append(quoteAll(s.private), `/`+part+`/`+part, `[A-Za-z]:[/\\]+`+part)
	s.path = regexp.MustCompile(`(^|file://|\x1b\[[\d;]*m|(?:^|\s)-[A-Za-z]|[\s"'` + "`" + `=:,;(\[{<>|@])((?:` +
		strings.Join(starts, "|") + `)(?:` + part + `)?(?:[/\\]+` + part + `)*)`)
	var words []string
	for name := range names {
		words = append(words, name)
	}
	if words = longestFirst(words); len(words) > 0 {
		s.name = regexp.MustCompile(`(?i)` + strings.Join(quoteAll(words), "|"))
	}
	return s
}

// longestFirst also drops what is too short to tell anything, such as "/".
func longestFirst(list []string) []string {
	list = slices.DeleteFunc(slices.Clone(list), func(item string) bool { return len(item) < 2 })
	slices.SortFunc(list, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	return slices.Compact(list)
}

func quoteAll(list []string) (quoted []string) {
	for _, item := range list {
		quoted = append(quoted, regexp.QuoteMeta(item))
	}
	return quoted
}

// Text scrubs a value of a spec, or a command.
func (s *scrubber) Text(text string) string {
	if s.labels[text] {
		return text
	}
	return s.withoutNames(s.withoutPaths(text, false), commonNames)
}

// withoutPaths replaces the real ones. In a program's output, which may come from another machine, all that looks like one counts.
func (s *scrubber) withoutPaths(text string, isOutput bool) string {
	if !strings.ContainsAny(text, `/\`) {
		return text
	}
	return s.path.ReplaceAllStringFunc(text, func(match string) string {
		parts := s.path.FindStringSubmatch(match)
		if !isOutput && !isReal(parts[2]) {
			return match
		}
		return parts[1] + s.standIn(parts[2])
	})
}

func isReal(path string) bool {
	if path[0] != '/' { // it has a drive
		return true
	}
	root, _, _ := strings.Cut(path[1:], "/")
	_, err := os.Stat("/" + root)
	return err == nil || slices.Contains(usualRoots, root)
}

// standIn keeps a file's own name. Folders get numbers, so that different paths stay different.
func (s *scrubber) standIn(path string) string {
	if systemPath.MatchString(path) {
		return path
	}
	for _, dir := range s.specDirs {
		if rest, found := strings.CutPrefix(path, dir); found && (rest == "" || rest[0] == '/' || rest[0] == '\\') {
			s.replaced[[2]string{dir, "."}]++
			return "." + rest
		}
	}
	dir, rest := path, ""
	if at := strings.LastIndexAny(path, `/\`); at > 0 && !slices.Contains(s.private, path) {
		dir, rest = path[:at], path[at:]
	}
	if s.folders[dir] == "" {
		s.folders[dir] = fmt.Sprint("folder-", len(s.folders)+1)
	}
	s.replaced[[2]string{dir, s.folders[dir]}]++
	return s.folders[dir] + rest
}

func (s *scrubber) withoutNames(text string, kept []string) string {
	if s.name == nil {
		return text
	}
	inWord := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	var out strings.Builder
	done := 0
	for _, at := range s.name.FindAllStringIndex(text, -1) {
		name := strings.ToLower(text[at[0]:at[1]])
		if inWord(utf8.DecodeLastRuneInString(text[:at[0]])) || inWord(utf8.DecodeRuneInString(text[at[1]:])) || slices.Contains(kept, name) {
			continue
		}
		s.replaced[[2]string{name, s.names[name]}]++
		out.WriteString(text[done:at[0]] + s.names[name])
		done = at[1]
	}
	return out.String() + text[done:]
}

var jsonString = regexp.MustCompile(`"(?:[^"\\]|\\.)*":?`)

// JSON scrubs the strings in compact JSON, or in the start of it. All else stays byte for byte.
func (s *scrubber) JSON(content []byte) []byte {
	key := ""
	return jsonString.ReplaceAllFunc(content, func(token []byte) []byte {
		literal, isKey := bytes.CutSuffix(token, []byte(":"))
		var old string
		if json.Unmarshal(literal, &old) != nil {
			return token
		}
		scrubbed := old
		switch {
		case isKey:
			if key = old; s.names[strings.ToLower(old)] == "" { // a whole key may be one of the format's own
				scrubbed = s.Text(old)
			}
		case slices.Contains(outputKeys, key):
			scrubbed = s.withoutNames(s.withoutPaths(strings.NewReplacer(s.secrets...).Replace(old), true), nil)
		case slices.Contains(labelKeys, key):
		case slices.Contains(fixedKeys, key):
			scrubbed = s.withoutPaths(old, false)
		default:
			scrubbed = s.Text(old)
		}
		if scrubbed == old {
			return token
		}
		encoded, _ := json.Marshal(scrubbed) // a string cannot fail
		return append(encoded, token[len(literal):]...)
	})
}

// account says what was replaced. It is for the author alone.
func (s *scrubber) account() (lines []string) {
	for pair, count := range s.replaced {
		lines = append(lines, fmt.Sprintf("replaced `%s` by `%s` (%d×)", pair[0], pair[1], count))
	}
	slices.Sort(lines)
	const maxListed = 20
	if len(lines) > maxListed {
		lines = append(lines[:maxListed], fmt.Sprintf("and %d more folders or names", len(lines)-maxListed))
	}
	return lines
}

func (s *scrubber) secretValues() (values []string) {
	for pair := range slices.Chunk(s.secrets, 2) {
		values = append(values, pair[0])
	}
	return values
}
