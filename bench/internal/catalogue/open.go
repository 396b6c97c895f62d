package catalogue

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Source is all that another process needs to load the same instance.
type Source struct {
	Name    string            `json:"name"`
	Problem string            `json:"problem"`
	Sense   instances.Sense   `json:"sense"`
	Path    string            `json:"path,omitempty"`   // absolute
	Member  string            `json:"member,omitempty"` // of a generated set, which has no path
	SHA256  string            `json:"sha256"`
	Options instances.Options `json:"options,omitempty"`
	// Function is all that a program is told of an instance without a file.
	Function string `json:"function,omitempty"`
	// Twin is set if another instance has the same content and the same ShortName.
	Twin bool `json:"twin,omitempty"`
}

// ShortName is the name of a file's instance where no other collides with it.
func (s Source) ShortName() string { return Stem(s.Path) + s.DescribeOptions() }

// DescribeOptions returns the options as they end a name.
func (s Source) DescribeOptions() string { return describeOptions(s.Options) }

// Key is equal for equal content, read in the same way.
func (s Source) Key() string {
	key := s.Problem + ":" + s.SHA256 + describeOptions(s.Options)
	if s.Problem == Custom {
		key += ":" + string(s.Sense)
	}
	if s.Function != "" {
		key += ":" + s.Function
	}
	return key
}

func describeOptions(options instances.Options) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(options)) {
		parts = append(parts, name+"="+text.Number(options[name]))
	}
	if parts == nil {
		return ""
	}
	return "(" + strings.Join(parts, ",") + ")"
}

// Opened is an instance that has been read and found sound.
type Opened struct {
	Source   Source
	Info     study.Instance
	Warnings []string
}

// Rename changes the name that reports use.
func (e *Opened) Rename(name string) { e.Source.Name, e.Info.Name = name, name }

// Stem returns the name of the instance in a file.
func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// OpenFile reads a user's file. With no problem named, the content decides.
func (c *Catalogue) OpenFile(path, problemName string, options instances.Options) (Opened, error) {
	file, err := text.Read(path)
	if err != nil {
		return Opened{}, err
	}
	problem, err := c.problemOf(file, problemName)
	if err != nil {
		return Opened{}, err
	}
	source := Source{Name: Stem(path) + describeOptions(options), Options: options}
	if source.Path, err = filepath.Abs(path); err != nil {
		return Opened{}, err
	}
	return c.open(problem, file, source)
}

// Custom is the problem of files that only external programs understand.
const Custom = "custom"

// OpenCustom takes any file as an instance. Its options are also facts.
func OpenCustom(path string, sense instances.Sense, options instances.Options) (opened Opened, err error) {
	source := Source{Name: Stem(path) + describeOptions(options), Problem: Custom, Sense: sense, Options: options}
	if source.Path, err = filepath.Abs(path); err != nil {
		return opened, err
	}
	source.SHA256, err = footprint.Checksum(path)
	return Opened{Source: source,
		Info: study.Instance{Name: source.Name, Key: source.Key(), Problem: Custom, Sense: sense, Options: options, Facts: options}}, err
}

// OpenNamed returns a custom instance that has no file.
func OpenNamed(name string, sense instances.Sense) Opened {
	source := Source{Name: name, Problem: Custom, Sense: sense, Function: name}
	return Opened{Source: source, Info: study.Instance{Name: name, Key: source.Key(), Problem: Custom, Sense: sense}}
}

func (c *Catalogue) problemOf(file *text.File, name string) (*instances.Problem, error) {
	if name != "" {
		family, err := c.Family(name)
		if err != nil {
			return nil, err
		}
		return &family.Problem, nil
	}
	var names []string
	for i := range c.Families {
		problem := &c.Families[i].Problem
		if problem.Recognise != nil && problem.Recognise(file) {
			return problem, nil
		}
		names = append(names, problem.Name)
	}
	if len(bytes.TrimSpace(file.Data)) == 0 {
		return nil, file.Errorf(1, "the file is empty")
	}
	return nil, file.Errorf(1, "the file starts like none of the known formats (a CSV of points needs the columns x and y); to see what a "+
		"reader objects to, name the problem (%s) with `problem:` or --problem; a spec for your own problem says `problem: custom`",
		strings.Join(names, ", "))
}

// OpenMember reads one member of a set. The options add to the member's own.
func (c *Catalogue) OpenMember(set Set, member instances.Member, options instances.Options) (Opened, error) {
	source := Source{Name: member.Name + describeOptions(options), Options: instances.Options{}}
	maps.Copy(source.Options, member.Options)
	maps.Copy(source.Options, options)
	if member.Generator != nil {
		source.Member = member.Name
	} else if path := c.locate(member); path == "" {
		return Opened{}, c.missing(set, member)
	} else {
		source.Path, _ = filepath.Abs(path)
	}
	file, err := c.content(source)
	if err != nil {
		return Opened{}, err
	}
	if member.Generator == nil && file.SHA256 != member.SHA256 {
		return Opened{}, file.Errorf(0, "its checksum is not that of the published %s; "+
			"get it again with `tabulab instances fetch %s`, or name it by its path", member.Name, set.Name)
	}
	opened, err := c.open(set.Problem, file, source)
	opened.Info.Set, opened.Info.Credit, opened.Info.Synthetic = set.Name, set.Credit, set.Synthetic
	return opened, err
}

func (c *Catalogue) missing(set Set, member instances.Member) error {
	command := "tabulab instances fetch " + set.Name
	if c.DataDir != "" {
		command += fmt.Sprintf(" --data %q", c.DataDir)
	}
	return fmt.Errorf("the set %s is not on this machine (%s is missing); get it with `%s`, or point --data at a copy",
		set.Name, member.File, command)
}

// open parses the file, and looks its content up in the catalogue for reference values.
func (c *Catalogue) open(problem *instances.Problem, file *text.File, source Source) (Opened, error) {
	source.Problem, source.Sense, source.SHA256 = problem.Name, problem.Sense, file.SHA256
	decoded := text.Checksum(file.Data) // a published file stays itself when saved with other line ends
	c.mutex.Lock()
	instance, err := c.parse(problem, file, source)
	c.mutex.Unlock()
	if err != nil {
		return Opened{}, err
	}
	info := study.Instance{
		Name: source.Name, Key: source.Key(), Problem: problem.Name, Sense: problem.Sense, Options: source.Options,
		Facts: map[string]float64{}, Synthetic: strings.HasPrefix(source.Name, "synthetic-"),
	}
	maps.Copy(info.Facts, source.Options)
	maps.Copy(info.Facts, instance.Facts())
	for _, set := range problem.Sets {
		for _, m := range set.Members {
			if (m.SHA256 == file.SHA256 || m.SHA256 == decoded || m.Name == source.Member) && maps.Equal(m.Options, source.Options) {
				info.BestKnown, info.Published, info.Credit = m.BestKnown(problem.Sense), m.Published, set.Credit
			}
		}
	}
	return Opened{Source: source, Info: info, Warnings: file.Warnings}, nil
}

// parse keeps the instance for Load, within a bound on memory. The caller holds the mutex.
func (c *Catalogue) parse(problem *instances.Problem, file *text.File, source Source) (instances.Instance, error) {
	const keptBytes, largeFile = 128 << 20, 32 << 20
	var known []string
	for _, option := range problem.Options {
		known = append(known, option.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(source.Options)) {
		if !slices.Contains(known, name) {
			return nil, file.Errorf(0, "the problem %s has no option `%s`: %s", problem.Name, name, text.Suggest(name, known))
		}
	}
	if instance := c.loaded[source.Key()]; instance != nil {
		return instance, nil
	}
	size := len(file.Data)
	if c.loadedBytes += size; c.loaded == nil || c.loadedBytes > keptBytes {
		c.loaded, c.loadedBytes = map[string]instances.Instance{}, size
	}
	instance, err := problem.Read(file, source.Options)
	if located := (*text.Error)(nil); err != nil && !errors.As(err, &located) {
		err = file.Errorf(0, "%v", err)
	}
	if err != nil {
		return nil, err
	}
	c.loaded[source.Key()] = instance
	if size > largeFile { // give the text back before a solver builds its tables
		file.Data = nil
		debug.FreeOSMemory()
	}
	return instance, nil
}

// Load returns the instance of a source, and makes sure that its file has not changed since.
func (c *Catalogue) Load(source Source) (instances.Instance, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if instance := c.loaded[source.Key()]; instance != nil {
		return instance, nil
	}
	family, err := c.Family(source.Problem)
	if err != nil {
		return nil, err
	}
	file, err := c.content(source)
	if err != nil {
		return nil, err
	}
	if file.SHA256 != source.SHA256 {
		return nil, file.Errorf(0, "the file has changed since the experiment was planned; run the command again")
	}
	return c.parse(&family.Problem, file, source)
}

func (c *Catalogue) content(source Source) (*text.File, error) {
	if source.Member == "" {
		return text.Read(source.Path)
	}
	var content bytes.Buffer
	if err := c.WriteGenerated(&content, source); err != nil {
		return nil, err
	}
	return text.Decode(source.Member, content.Bytes())
}

// WriteGenerated writes the file of a source that has no path.
func (c *Catalogue) WriteGenerated(w io.Writer, source Source) error {
	set, found := c.Find(source.Member)
	if !found {
		return fmt.Errorf("no generated instance is named %s", source.Member)
	}
	member := set.Members[0]
	return Generate(w, member.Generator, member.Seed, member.Sizes)
}

// Generate writes one synthetic instance. The sizes replace the generator's defaults.
func Generate(w io.Writer, generator *instances.Generator, seed uint64, sizes instances.Options) error {
	const stream = 0x7ab01ab
	options := maps.Clone(generator.Defaults)
	for name, value := range sizes {
		if _, known := options[name]; !known {
			return fmt.Errorf("the generator %s has no option `%s`: %s", generator.Name, name,
				text.Suggest(name, slices.Sorted(maps.Keys(generator.Defaults))))
		}
		options[name] = value
	}
	return generator.Write(w, rand.New(rand.NewPCG(seed, stream)), options)
}
