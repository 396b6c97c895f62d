package scripts

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

var (
	keywords = strings.Fields("if then else elif do while until ! { export local readonly")

	ownFolder  = regexp.MustCompile(`\$\(dirname [^()]*(\([^()]*\))?"?\)|` + "`dirname [^`]*`" + `|\$\{(0|BASH_SOURCE(\[0\])?)%/\*\}`)
	enteredOne = regexp.MustCompile(`\$\(\s*(?:cd|realpath|readlink -f) +(?:-\S* +)?("[^"]*"|[^\s;&)]+)[^()]*\)`)
	shellToken = regexp.MustCompile(`#.*|\d?>[>&|]?|[\n;&|()<` + "`" + `]|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s;&|()<>"'` + "`" + `])+`)
	assignment = regexp.MustCompile(`(?s)^([A-Za-z_]\w*)=(.*)`)
	redirect   = regexp.MustCompile(`^\d?>[>&|]?$`)
	outputFlag = regexp.MustCompile(`^(-o|--?(out|log|write|save)[\w-]*)$`)
	scriptFlag = regexp.MustCompile(`^-[a-z]*c$`)
	unquote    = strings.NewReplacer(`"`, "", "'", "", `\ `, " ")
)

// homeVariable stands for a script's own folder, whose name may hold spaces.
const homeVariable = "TABULAB_SCRIPT_FOLDER"

// shell follows each command of a shell's text. It needs no more of the grammar than words and their ends.
func (s *search) shell(code, home string) {
	code = ownFolder.ReplaceAllLiteralString(strings.ReplaceAll(code, "\\\n", " "), "${"+homeVariable+"}")
	code = enteredOne.ReplaceAllStringFunc(code, func(match string) string {
		return unquote.Replace(enteredOne.FindStringSubmatch(match)[1])
	})
	var words []string
	for _, token := range append(shellToken.FindAllString(code, -1), "\n") {
		switch _, substituted, nests := strings.Cut(token, "$("); {
		case token[0] == '#' || token == "<":
		case len(token) == 1 && strings.Contains("\n;&|()`", token):
			s.command(words, home)
			words = nil
		case nests:
			s.shell(strings.TrimSuffix(substituted, `"`), home)
		default:
			words = append(words, s.expand(unquote.Replace(token), home))
		}
	}
}

// expand fills in the variables that are known. An unknown one is taken for the script's folder when a
// path follows it.
func (s *search) expand(word, home string) string {
	if strings.HasPrefix(word, "~/") {
		word = "$HOME" + word[1:]
	}
	return os.Expand(word, func(name string) string {
		name, fallback, _ := strings.Cut(name, ":-")
		value, known := s.variables[name]
		switch {
		case known:
			return value
		case name == "PWD":
			return s.dirs[0]
		case os.Getenv(name) != "":
			return os.Getenv(name)
		case fallback != "":
			return fallback
		case name == homeVariable || strings.Contains(word, "/"):
			return home
		}
		return "$"
	})
}

// command follows one command, through any launchers before it.
func (s *search) command(words []string, home string) {
	running, launched := "", false
	for at, word := range words {
		before := ""
		if at > 0 {
			before = words[at-1]
		}
		if option, value, has := strings.Cut(word, "="); has && strings.HasPrefix(word, "-") {
			before, word = option, value
		}
		switch set := assignment.FindStringSubmatch(word); {
		case word == "" || word[0] == '-' || redirect.MatchString(word) || running == "" && slices.Contains(keywords, word):
		case slices.Contains(footprint.Shells, running) && scriptFlag.MatchString(before), running == "" && launched && before == "-S":
			s.shell(word, home)
		case redirect.MatchString(before) || outputFlag.MatchString(before) && (running != "" || !launched) || running == "tee",
			slices.Contains([]string{"cp", "mv", "ln"}, running) && at == len(words)-1:
			s.noteWritten(word, home)
		case set != nil && running == "":
			s.assign(set[1], set[2], home)
		case running == "cd" || running == "pushd" || launched && running == "" && (before == "-C" || before == "--chdir"):
			s.enter(word, home)
		case running == "" && slices.Contains(footprint.Launchers, filepath.Base(word)):
			launched = true
		case running == "":
			if s.program(word, home) || !launched {
				running = filepath.Base(word)
			}
			s.noteMissing(word, home)
		case (running == "." || running == "source" || slices.Contains(footprint.Shells, running) && !scriptFlag.MatchString(words[1])) &&
			filepath.Base(before) == running, running == "awk" && before == "-f":
			s.text(word, home)
			s.noteMissing(word, home)
		case strings.HasPrefix(running, "python") && before == "-m":
			s.module(word, home)
		case strings.HasPrefix(running, "python") && before == "-c":
			s.source(strings.ReplaceAll(word, ";", "\n"), home)
		case running != "echo" && running != "printf" && running != "rm":
			s.file(word, home)
			s.noteMissing(word, home)
		}
	}
}

func (s *search) assign(name, value, home string) {
	s.variables[name] = value
	if name == "PATH" {
		s.searchPath = slices.DeleteFunc(filepath.SplitList(value), func(dir string) bool {
			return slices.Contains(filepath.SplitList(os.Getenv("PATH")), dir)
		})
	}
	s.file(value, home)
}

func (s *search) enter(word, home string) {
	const maxDirs = 20
	for _, dir := range s.places(word, home) {
		if info, err := os.Stat(dir); err == nil && info.IsDir() && !slices.Contains(s.dirs, dir) && len(s.dirs) < maxDirs {
			s.dirs = append(s.dirs, dir)
		}
	}
}
