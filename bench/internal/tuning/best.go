package tuning

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"gopkg.in/yaml.v3"

	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/instances/text"
)

// writeSpec writes the user's spec with the winner in place of the grid or space.
func (t *Tuned) writeSpec(w io.Writer, dir string) error {
	s := t.scenario.spec
	home, errHome := filepath.Abs(s.Dir)
	here, errHere := filepath.Abs(dir)
	if err := cmp.Or(errHome, errHere); err != nil {
		return err
	}
	if resolved, err := filepath.EvalSymlinks(here); err == nil && resolved == here { // else .. would mislead
		if relative, err := filepath.Rel(here, home); err == nil {
			home = relative
		}
	}
	root := plain(s.Doc.Root)
	algorithm := take(root, "algorithms")
	if algorithm.Kind == yaml.SequenceNode {
		algorithm = algorithm.Content[algorithmOf(t.winner.Point)]
	}
	if algorithm.Kind == yaml.ScalarNode {
		algorithm = &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{scalar("solver"), algorithm}}
	}
	params := take(algorithm, "params")
	if params == nil || params.Kind != yaml.MappingNode {
		params = &yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle}
	}
	command, tuned := t.scenario.config(t.winner.Point).Written()
	for _, a := range tuned {
		value := literal(a.Text)
		if a.Quoted {
			value.Style = yaml.DoubleQuotedStyle
		}
		put(params, a.Name, value)
	}
	if len(t.entry().Command) > 0 { // without the arguments of inactive parameters
		take(algorithm, "command")
		put(algorithm, "command", t.command(command))
		t.dropInactiveSettings(root, algorithm)
	}
	take(algorithm, "grid", "space", "label")
	put(algorithm, "label", scalar("tuned"))
	put(algorithm, "params", params)
	take(root, "tune", "name", "title", "description", "dir", "tables", "figures", "claims", "readings")
	put(root, "name", scalar(s.Name+"-best"))
	put(root, "dir", scalar(filepath.ToSlash(home)))
	put(root, "algorithms", &yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{algorithm}})
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	return encoder.Encode(root)
}

// inactive lists the parameters of the winner's algorithm that have no value in it.
func (t *Tuned) inactive() []string {
	var inactive []string
	for d, value := range t.winner.Point {
		if value == "" && t.scenario.space[d].When[0][0] == t.winner.Point[0] {
			inactive = append(inactive, t.scenario.space[d].Name)
		}
	}
	return inactive
}

// dropInactiveSettings removes what the race left out of the winner's runs. A shared setting that the
// algorithm replaces goes too, or it would take the place of a dropped one.
func (t *Tuned) dropInactiveSettings(root, algorithm *yaml.Node) {
	inactive := t.inactive()
	drop := func(shared, own *yaml.Node, key string) {
		setting := cmp.Or(valueOf(own, key), valueOf(shared, key))
		if setting == nil {
			return
		}
		if slices.ContainsFunc(program.Placeholders([]string{setting.Value}), func(name string) bool { return slices.Contains(inactive, name) }) {
			take(shared, key)
			take(own, key)
		}
	}
	drop(root, algorithm, "stdin")
	drop(root, algorithm, "solution_file")
	sharedEnv, ownEnv := cmp.Or(valueOf(root, "env"), &yaml.Node{}), cmp.Or(valueOf(algorithm, "env"), &yaml.Node{})
	for name := range t.entry().Limits.Over(t.scenario.spec.Limits).Env {
		drop(sharedEnv, ownEnv, name)
	}
}

func (t *Tuned) command(args []string) *yaml.Node {
	list := &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, arg := range program.Without(args, t.inactive()) {
		list.Content = append(list.Content, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: arg})
	}
	return list
}

// literal quotes all but a plain number, so that 1.10 or null is read back as it is.
func literal(value string) *yaml.Node {
	if v, err := strconv.ParseFloat(value, 64); err == nil && text.Number(v) == value {
		return scalar(value)
	}
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value}
}

func scalar(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

// plain copies a node with its aliases expanded and without its comments, which may no longer hold.
func plain(node *yaml.Node) *yaml.Node {
	if node.Alias != nil {
		return plain(node.Alias)
	}
	copied := &yaml.Node{Kind: node.Kind, Style: node.Style, Value: node.Value}
	for _, child := range node.Content {
		copied.Content = append(copied.Content, plain(child))
	}
	return copied
}

// take removes keys from a mapping, and returns the value of one of them.
func take(mapping *yaml.Node, keys ...string) (value *yaml.Node) {
	for at := len(mapping.Content) - 2; at >= 0; at -= 2 {
		if slices.Contains(keys, mapping.Content[at].Value) {
			value = mapping.Content[at+1]
			mapping.Content = slices.Delete(mapping.Content, at, at+2)
		}
	}
	return value
}

func valueOf(mapping *yaml.Node, key string) *yaml.Node {
	for at := 0; at+1 < len(mapping.Content); at += 2 {
		if mapping.Content[at].Value == key {
			return mapping.Content[at+1]
		}
	}
	return nil
}

func put(mapping *yaml.Node, key string, value *yaml.Node) {
	mapping.Content = append(mapping.Content, scalar(key), value)
}
