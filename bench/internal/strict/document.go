// Package strict decodes YAML into structs without any silent conversion, and remembers the line
// of every value, so that later checks can point at it too. yaml.v3
// alone would truncate 2.7 to an integer, and accept a key twice.
//
// A field's tag is `yaml:"name[,required][,shorthand]"`, with optional `enum` and `help` tags. A
// shorthand field receives a scalar or list that stands in place of its whole struct. Embedded
// structs are inlined, and one value may stand for a list of one. A field tagged
// `yaml:"name,scalar"` takes a single value in place of the field before it. Such a field, and one
// with the option `expression`, refuses a leading !, which YAML would drop as a tag. A pointer
// tagged `yaml:"name,record"` likewise takes a struct in place of the map of numbers before it.
package strict

import (
	"bytes"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/tabulab/tabulab/instances/text"
)

const (
	maxBytes  = 4 << 20
	maxValues = 500_000 // after aliases are expanded
	maxDepth  = 50
)

// Path is the place of a value in a document.
type Path string

// Key returns the path of a mapping's value.
func (p Path) Key(key string) Path { return p + "\x00" + Path(key) }

// Index returns the path of a list's item.
func (p Path) Index(i int) Path { return p.Key(strconv.Itoa(i)) }

func (p Path) parent() Path { return p[:strings.LastIndexByte(string(p), 0)] }

// At returns the path of a chain of keys from the top.
func At(keys ...string) Path {
	var p Path
	for _, key := range keys {
		p = p.Key(key)
	}
	return p
}

// Document knows where the decoded values stood.
type Document struct {
	File *text.File
	Root *yaml.Node
	// Origins holds, for a document that was made from other files, where each of its lines came from.
	Origins map[int]text.Error

	extensions Extensions
	lines      map[Path]int
	keys       map[Path][]string
	values     int

	faults     []error
	warnings   []string
	doubted    map[Path]bool
	holdsDoubt map[Path]bool
	strayKeys  map[Path]bool // mappings with an unknown key that resembles no known one
}

// Keys returns a mapping's keys in the order in which they were written.
func (d *Document) Keys(at Path) []string { return d.keys[at] }

// Decode fills the struct that target points to, as far as it can. Its error is for a file that is
// no usable YAML; the caller must ask Faults for those of single values.
func Decode[T any](file *text.File, target *T, extensions Extensions) (*Document, error) {
	if len(file.Data) > maxBytes {
		return nil, file.Errorf(0, "the file is larger than the limit of 4 MiB for a spec")
	}
	root, err := parse(file, file.Data)
	if err != nil && bytes.ContainsAny(file.Data, "\t\u00a0") {
		// YAML takes neither tabs nor the no-break spaces of pasted text for indentation.
		if retried, retryErr := parse(file, plainSpaces(file.Data)); retryErr == nil {
			root, err = retried, nil
		}
	}
	if err != nil {
		return nil, err
	}
	d := &Document{
		File: file, Root: root, extensions: extensions, lines: map[Path]int{}, keys: map[Path][]string{},
		doubted: map[Path]bool{}, holdsDoubt: map[Path]bool{}, strayKeys: map[Path]bool{},
	}
	if err := d.count(root, 0); err != nil {
		return nil, err
	}
	d.decode(root, reflect.ValueOf(target).Elem(), "", field{name: "the spec"})
	return d, nil
}

var (
	yamlError   = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	leadingTabs = regexp.MustCompile(`(?m)^\t+|[ \t]+$`)
)

func plainSpaces(data []byte) []byte {
	data = bytes.ReplaceAll(data, []byte("\u00a0"), []byte(" "))
	return leadingTabs.ReplaceAllFunc(data, func(run []byte) []byte { return bytes.Repeat([]byte("  "), len(run)) })
}

func parse(file *text.File, data []byte) (*yaml.Node, error) {
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	var root *yaml.Node
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case err == io.EOF && root == nil:
			return nil, file.Errorf(1, "the spec is empty; `tabulab init` writes one to start from")
		case err == io.EOF:
			return root, nil
		case err != nil:
			return nil, syntaxError(file, err)
		case isNull(document.Content[0]):
		case root != nil:
			return nil, file.Errorf(document.Line, "a second YAML document starts here; put each spec in a file of its own")
		default:
			root = document.Content[0]
		}
	}
}

func syntaxError(file *text.File, err error) error {
	line, cause := 1, err.Error()
	if match := yamlError.FindStringSubmatch(cause); match != nil {
		number, _ := strconv.Atoi(match[1])
		line, cause = max(1, number), cause[len(match[0]):]
	}
	hint := "check the indentation and brackets here and just below, and quote values that start with *, { or % or that hold a colon"
	if lines := bytes.Split(file.Data, []byte("\n")); line <= len(lines) && bytes.ContainsRune(lines[line-1], '\t') {
		hint = "indent with spaces, not tabs"
	}
	return file.Errorf(line, "not valid YAML: %s; %s", cause, hint)
}

// count refuses documents that aliases blow up, before anything is built from them.
func (d *Document) count(node *yaml.Node, depth int) error {
	if d.values++; d.values > maxValues || depth > maxDepth {
		return d.File.Errorf(node.Line, "with its aliases expanded, the spec passes the limit of %d values or %d levels", maxValues, maxDepth)
	}
	if node.Alias != nil {
		return d.count(node.Alias, depth+1)
	}
	for _, child := range node.Content {
		if err := d.count(child, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }
