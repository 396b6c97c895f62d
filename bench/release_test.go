package bench

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

// release is a folder with what one release wrote and offered. Only its scripts may be edited.
// The stores are as written, except that their origins name the folder /experiment.
type release string

func TestWhatWasReleasedKeepsWorking(t *testing.T) {
	for _, name := range []string{"release-1", "release-2"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := release(filepath.Join("testdata", name))
			params := scriptParams()
			params.Dir = string(r)
			params.Cmds["fixtures"] = r.fixtures
			params.Cmds["plans"] = plans
			params.Cmds["offers"] = r.offers
			params.Cmds["made-once"] = madeOnce
			params.Cmds["stores"] = stores
			testscript.Run(t, params)
		})
	}
}

// fixtures DIR copies the content of one of the release's folders here.
func (r release) fixtures(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS(filepath.Join(string(r), args[0]))))
}

// plans GLOB plans each spec. The only fault allowed is a set that is not on this machine.
func plans(ts *testscript.TestScript, _ bool, args []string) {
	paths, _ := filepath.Glob(ts.MkAbs(args[0]))
	if len(paths) == 0 {
		ts.Fatalf("%s matches no spec", args[0])
	}
	for _, path := range paths {
		if ts.Exec("tabulab", "run", filepath.Base(path), "--dry-run") == nil {
			continue
		}
		message := ts.ReadFile("stderr")
		missing := strings.Count(message, "is not on this machine")
		if missing == 0 || missing < len(faultLine.FindAllString(message, -1)) {
			ts.Fatalf("%s no longer plans", filepath.Base(path))
		}
	}
}

// madeOnce DIR checks that no run is in a folder's store twice.
func madeOnce(ts *testscript.TestScript, _ bool, args []string) {
	paths, _ := filepath.Glob(ts.MkAbs(args[0] + "/store/*.jsonl"))
	made := map[string]bool{}
	for _, path := range paths {
		for line := range strings.Lines(ts.ReadFile(path)) {
			var run struct {
				Instance string
				Params   json.RawMessage
				Seed     int64
			}
			ts.Check(json.Unmarshal([]byte(line), &run))
			key, err := json.Marshal(run)
			ts.Check(err)
			if made[string(key)] {
				ts.Fatalf("%s was made again", key)
			}
			made[string(key)] = true
		}
	}
	if len(made) == 0 {
		ts.Fatalf("%s holds no runs", args[0])
	}
}

// stores DIR COUNT checks how many runs a folder's store holds.
func stores(ts *testscript.TestScript, _ bool, args []string) {
	paths, _ := filepath.Glob(ts.MkAbs(args[0] + "/store/*.jsonl"))
	count := 0
	for _, path := range paths {
		count += strings.Count(ts.ReadFile(path), "\n")
	}
	if strconv.Itoa(count) != args[1] {
		ts.Fatalf("%s holds %d runs, want %s", args[0], count, args[1])
	}
}

// offers INSTANCE FILE... checks that every line of interface.list is still offered. The fields of a JSON
// file and the columns of a CSV file go by its name, up to the first dot or hyphen.
func (r release) offers(ts *testscript.TestScript, _ bool, args []string) {
	offered := surface{}
	offered.addCommand(ts)
	var schema strict.Schema
	ts.Check(json.Unmarshal([]byte(stdoutOf(ts, "schema")), &schema))
	offered.addKeys("spec", &schema)
	offered.addFields("solve", []byte(stdoutOf(ts, "solve", args[0], "--iterations", "2", "--json")))
	for _, file := range args[1:] {
		offered.addFile(filepath.Base(file), ts.ReadFile(file))
	}

	released, err := os.ReadFile(filepath.Join(string(r), "interface.list"))
	ts.Check(err)
	var lost []string
	for line := range strings.Lines(string(released)) {
		if !offered[strings.TrimSpace(line)] {
			lost = append(lost, line)
		}
	}
	if lost != nil {
		ts.Fatalf("released, but no longer offered:\n%s", strings.Join(lost, ""))
	}
}

func stdoutOf(ts *testscript.TestScript, args ...string) string {
	ts.Check(ts.Exec("tabulab", args...))
	return ts.ReadFile("stdout")
}

// surface is a set of commands, flags, keys and fields, spelt as in interface.list.
type surface map[string]bool

var (
	faultLine   = regexp.MustCompile(`(?m)^(tabulab: )?\S+:\d+: `)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)`)
	commandList = regexp.MustCompile(`(?s)Commands:\n(.*?)\n\n`)
)

func (s surface) addCommand(ts *testscript.TestScript, command ...string) {
	name := strings.Join(append([]string{"tabulab"}, command...), " ")
	s[name] = true
	help := stdoutOf(ts, append(command, "--help")...)
	for _, flag := range flagLine.FindAllStringSubmatch(help, -1) {
		s[name+" "+flag[2]] = true
		s[name+" "+flag[1]+" "+flag[2]] = true
	}
	for _, list := range commandList.FindAllStringSubmatch(help, -1) {
		for line := range strings.Lines(list[1]) {
			s.addCommand(ts, append(command, strings.Fields(line)[0])...)
		}
	}
}

func (s surface) addKeys(path string, schema *strict.Schema) {
	if schema == nil {
		return
	}
	s[path] = true
	for _, value := range schema.Enum {
		s[path+"="+value] = true
	}
	for key, property := range schema.Properties {
		s.addKeys(path+"."+key, property)
	}
	for _, inner := range append(schema.AnyOf, schema.Items, schema.Others) {
		s.addKeys(path, inner)
	}
}

func (s surface) addFile(name, content string) {
	path := name[:strings.IndexAny(name, ".-")]
	if filepath.Ext(name) != ".csv" {
		s.addFields(path, []byte(content))
		return
	}
	header, _, _ := strings.Cut(content, "\n")
	for column := range strings.SplitSeq(header, ",") {
		s[path+"."+column] = true
	}
}

func (s surface) addFields(path string, value json.RawMessage) {
	s[path] = true
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case json.Unmarshal(value, &object) == nil:
		for key, field := range object {
			s.addFields(path+"."+key, field)
		}
	case json.Unmarshal(value, &list) == nil:
		for _, item := range list {
			s.addFields(path, item)
		}
	}
}
