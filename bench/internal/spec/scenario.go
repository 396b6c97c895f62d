package spec

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

// InstanceArgs is the fact, and the placeholder, for what an instance adds to a command as arguments of their own.
const InstanceArgs = "instance_args"

// scenario writes an irace scenario as a spec, and remembers where each line of that came from.
type scenario struct {
	file    *text.File
	options map[string]option
	yaml    strings.Builder
	origins map[int]text.Error
	listed  int // instances
}

func readScenario(file *text.File, dir string) (*Spec, error) {
	sc := &scenario{file: file, options: map[string]option{}, origins: map[int]text.Error{}}
	if err := readOptions(file, sc.options, 0); err != nil {
		return nil, err
	}
	if err := cmp.Or(sc.writeProgram(), sc.writeInstances("", "instances", "train"), sc.writeTune()); err != nil {
		return nil, err
	}
	s, err := decodeFile(&text.File{Path: file.Path, Data: []byte(sc.yaml.String())}, dir, sc.origins)
	if err != nil {
		return nil, err
	}
	sc.warn(s.Doc)
	s.FromScenario = true
	return s, sc.applyDigits(s.Algorithms[0].ParameterFile)
}

// get returns an option, or else its default at the top of the file.
func (sc *scenario) get(name, usual string) option {
	o, given := sc.options[name]
	if o.value = cmp.Or(o.value, usual); !given {
		o.place = text.Error{Path: sc.file.Path, Line: 1}
	}
	return o
}

// path is get for a path, which starts from the folder of the file that names it.
func (sc *scenario) path(name, usual string) option {
	o := sc.get(name, usual)
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(o.value, "~/") {
		o.value = filepath.Join(home, o.value[2:])
	}
	if o.value != "" {
		o.value, _ = filepath.Abs(Resolve(filepath.Dir(o.place.Path), o.value)) // fails only without a working folder
	}
	return o
}

func (sc *scenario) write(from text.Error, format string, args ...any) {
	sc.origins[len(sc.origins)+1] = from
	fmt.Fprintf(&sc.yaml, format+"\n", args...)
}

// inYAML spells a value as JSON does, which is YAML too.
func inYAML[T string | []string](value T) string {
	encoded, _ := json.Marshal(value) // text always can be
	return string(encoded)
}

var lineWord = regexp.MustCompile(`(?:"[^"]*"|'[^']*'|[^\s"'])+`)

func (sc *scenario) writeProgram() error {
	const costLine = `^\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)(?:\s+[-+\d.eE]+)?\s*$`
	runner, launcher := sc.path("targetRunner", "target-runner"), sc.get("targetRunnerLauncher", "")
	space := sc.path("parameterFile", "parameters.txt")
	line := sc.get("targetCmdline", "{configurationID} {instanceID} {seed} {instance} {bound} {targetRunnerArgs}").value
	command := []string{runner.value}
	if launcher.value != "" {
		if command[0] = launcher.value; strings.Contains(launcher.value, "/") {
			command[0] = sc.path("targetRunnerLauncher", "").value
		}
		if !strings.Contains(line, "{targetRunner}") {
			command = append(command, runner.value)
		}
	}
	ours := strings.NewReplacer("{configurationID}", "{run}", "{instanceID}", "{instance_id}", "{targetRunnerArgs}", "{switches}",
		"{targetRunner}", runner.value, "{bound}", sc.get("boundMax", "").value)
	for _, word := range lineWord.FindAllString(line, -1) {
		if word = ours.Replace(unquoted(word)); word == "{instance}" {
			command = append(command, word, "{"+InstanceArgs+"}")
		} else if word != "" {
			command = append(command, word)
		}
	}
	dir, timeout := sc.path("execDir", "."), sc.get("targetRunnerTimeout", "720h")
	if info, err := os.Stat(dir.value); err != nil || !info.IsDir() {
		return dir.errorf("`execDir`: there is no folder %s", dir.value)
	}
	for _, fixed := range []string{"problem: custom", "sense: minimize", "terminal: false", "dir: " + inYAML(dir.value)} {
		sc.write(dir.place, "%s", fixed)
	}
	if sc.options["targetRunnerTimeout"].value != "" || sc.options["maxTime"].value == "" {
		sc.write(timeout.place, "clock: wall")
	}
	sc.write(timeout.place, "budget: {time: %s}", inYAML(timeout.value))
	sc.write(runner.place, "algorithms:")
	sc.write(runner.place, "  - command: %s", inYAML(command))
	sc.write(runner.place, "    label: %s", inYAML(filepath.Base(runner.value)))
	sc.write(runner.place, "    parse: {objective: %s}", inYAML(costLine))
	sc.write(space.place, "    space: %s", inYAML(space.value))
	return nil
}

// lines returns those of the file that an option names, without comments.
func (sc *scenario) lines(name string) (lines []option, err error) {
	named := sc.path(name, "")
	if named.value == "" {
		return nil, nil
	}
	file, err := text.Read(named.value)
	if err != nil {
		return nil, named.errorf("`%s`: %v", name, err)
	}
	for at, line := range strings.Split(string(file.Data), "\n") {
		if line = strings.TrimSpace(beforeComment.FindString(line)); line != "" {
			lines = append(lines, option{line, text.Error{Path: file.Path, Line: at + 1}})
		}
	}
	if lines == nil {
		return nil, named.errorf("`%s`: %s is empty", name, named.value)
	}
	return lines, nil
}

// writeInstances lists the lines of a file, or else the files of a folder. kind is train or test.
func (sc *scenario) writeInstances(indent, key, kind string) error {
	dir := sc.path(kind+"InstancesDir", "")
	lines, err := sc.lines(kind + "InstancesFile")
	if lines == nil && err == nil && dir.value != "" {
		err = fs.WalkDir(os.DirFS(dir.value), ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil {
				return dir.errorf("`%sInstancesDir`: cannot read %s", kind, filepath.Join(dir.value, path))
			} else if !entry.IsDir() && entry.Name()[0] != '.' {
				lines = append(lines, option{`"` + path + `"`, dir.place})
			}
			return nil
		})
	}
	switch {
	case err != nil || lines == nil && kind == "test" && dir.value == "":
		return err
	case lines == nil:
		return dir.errorf("there are no instances; give `%sInstancesDir` or `%[1]sInstancesFile`", kind)
	}
	sc.write(lines[0].place, "%s%s:", indent, key)
	for _, line := range lines {
		first := lineWord.FindString(line.value)
		name, entry := unquoted(first), "name"
		if dir.value != "" {
			name = Resolve(dir.value, name)
		}
		if info, err := os.Stat(Resolve(sc.path("execDir", ".").value, name)); err == nil && info.Mode().IsRegular() {
			entry = "path"
		}
		sc.listed++
		sc.write(line.place, "%s  - {%s: %s, facts: {instance_id: %d, %s: %s}}", indent, entry, inYAML(name), sc.listed, InstanceArgs,
			inYAML(cmp.Or(strings.TrimSpace(strings.TrimPrefix(line.value, first)), " ")))
	}
	return nil
}

func (sc *scenario) writeTune() error {
	runs, seconds := sc.get("maxExperiments", sc.get("minExperiments", "").value), sc.get("maxTime", "")
	if runs.value == "" && seconds.value == "" {
		return runs.errorf("the scenario needs a budget: `maxExperiments` or `maxTime`")
	}
	sc.write(runs.place, "tune:")
	for at, o := range []option{runs, seconds, sc.get("seed", "")} {
		if _, err := strconv.ParseFloat(o.value, 64); err != nil && o.value != "" || at != 1 && strings.Contains(o.value, ".") {
			return o.errorf("expected a whole number, found `%s`", o.value)
		} else if o.value != "" {
			sc.write(o.place, "  %s: %s", []string{"max_runs", "max_time", "seed"}[at], o.value)
		}
	}
	rules, err := sc.lines("forbiddenFile")
	for at, rule := range rules {
		if at == 0 {
			sc.write(rule.place, "  forbidden:")
		}
		sc.write(rule.place, "    - %s", inYAML(rule.value))
	}
	return cmp.Or(err, sc.writeInstances("  ", "test_instances", "test"), sc.writeInitial())
}

func (sc *scenario) writeInitial() error {
	lines, err := sc.lines("configurationsFile")
	if len(lines) < 2 {
		return err
	}
	names := lineWord.FindAllString(lines[0].value, -1)
	sc.write(lines[0].place, "  initial:")
	for _, line := range lines[1:] {
		values := lineWord.FindAllString(line.value, -1)
		if len(values) == len(names)+1 { // R's names of rows
			values = values[1:]
		} else if len(values) != len(names) {
			return line.errorf("%d values, but the header names %d parameters", len(values), len(names))
		}
		var pairs []string
		for at, name := range names {
			pairs = append(pairs, inYAML(unquoted(name))+": "+inYAML(unquoted(values[at])))
		}
		sc.write(line.place, "    - {%s}", strings.Join(pairs, ", "))
	}
	return nil
}

// applyDigits heeds the option of irace 3, which later moved into the parameter file.
func (sc *scenario) applyDigits(file *ParameterFile) error {
	o := sc.get("digits", "")
	if o.value == "" {
		return nil
	}
	digits, err := parseDigits("digits = " + o.value)
	for _, p := range file.Parameters {
		if err == nil && p.Digits != nil {
			*p.Digits = digits
		}
	}
	if err != nil {
		return o.errorf("`digits` must be from 1 to %d", MaxDigits)
	}
	return nil
}

func (sc *scenario) warn(doc *strict.Document) {
	ignored := slices.DeleteFunc(slices.Clone(ignoredOptions), func(name string) bool { _, given := sc.options[name]; return !given })
	if len(ignored) > 0 {
		doc.Warn(fmt.Sprintf("%s: these options steer irace itself, and are ignored: %s", sc.file.Path, strings.Join(ignored, ", ")))
	}
	if o := sc.options["maxTime"]; o.value != "" {
		doc.Warn(o.errorf("`maxTime` counts the time that the runs are measured to take, not the time that they print").Error())
	}
}
