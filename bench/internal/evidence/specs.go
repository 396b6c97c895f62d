package evidence

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/tabulab/tabulab/bench/internal/store"
)

// specName is that of a spec's file in a package. The first is the experiment's own.
func specName(at int) string {
	if at == 0 {
		return "spec.yaml"
	}
	return fmt.Sprintf("spec-%d.yaml", at+1)
}

// publishSpecs returns the current specs as a package holds them: side by side, and without comments or anything private.
func (p *packer) publishSpecs() (published [][]byte, err error) {
	var roots []*yaml.Node
	for _, path := range store.In(p.source.dir).SpecFiles() {
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, fmt.Errorf("the store lacks its spec, %s", filepath.Base(path))
		}
		var document yaml.Node
		if err := yaml.Unmarshal(content, &document); err != nil || len(document.Content) != 1 {
			return nil, fmt.Errorf("the stored spec %s is damaged; run the spec again, which repeats no run", filepath.Base(path))
		}
		roots = append(roots, p.cleaned(document.Content[0], ""))
	}
	for at := 0; at < len(roots); {
		at = place(roots, at, p.source.study.Name, "")
	}
	for _, root := range roots {
		p.withholdEnv(root)
		var out bytes.Buffer
		encoder := yaml.NewEncoder(&out)
		encoder.SetIndent(2)
		if err := encoder.Encode(root); err != nil {
			return nil, err
		}
		published = append(published, out.Bytes())
	}
	return published, nil
}

// cleaned copies a node without comments and anchors, and scrubs its texts.
func (p *packer) cleaned(node *yaml.Node, key string) *yaml.Node {
	for node.Alias != nil {
		node = node.Alias
	}
	clean := &yaml.Node{Kind: node.Kind, Style: node.Style, Tag: node.Tag, Value: node.Value}
	if node.Kind == yaml.ScalarNode && key != "label" {
		clean.Value = p.scrubber.Text(node.Value)
	}
	if node.Tag == "!!merge" { // the encoder would spell it out
		clean.Tag = ""
	}
	for at, child := range node.Content {
		if key = ""; node.Kind == yaml.MappingNode && at%2 == 1 {
			key = node.Content[at-1].Value
		}
		clean.Content = append(clean.Content, p.cleaned(child, key))
	}
	return clean
}

// valueOf returns that of a mapping's key, or nil.
func valueOf(mapping *yaml.Node, key string) *yaml.Node {
	for pair := range slices.Chunk(mapping.Content, 2) {
		if mapping.Kind == yaml.MappingNode && pair[0].Value == key {
			return pair[1]
		}
	}
	return nil
}

// setKey removes the key if the value is empty.
func setKey(mapping *yaml.Node, key, value string) {
	if at := slices.Index(mapping.Content, valueOf(mapping, key)); at > 0 {
		mapping.Content = slices.Delete(mapping.Content, at-1, at+1)
	}
	if value != "" {
		mapping.Content = slices.Insert(mapping.Content, 0, &yaml.Node{Kind: yaml.ScalarNode, Value: key},
			&yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value})
	}
}

// itemsOf takes a single value for a list of one, as a spec does.
func itemsOf(node *yaml.Node) []*yaml.Node {
	switch {
	case node == nil || node.Tag == "!!null":
		return nil
	case node.Kind == yaml.SequenceNode:
		return node.Content
	}
	return []*yaml.Node{node}
}

// place keeps a spec's name and folder as they were, and points its includes at the specs that follow it. It returns the place of the
// next. dir is where its file was, as seen from the package; that of the first spec is empty, since the package stands for its folder.
func place(roots []*yaml.Node, at int, name, dir string) (next int) {
	root, none := roots[at], &yaml.Node{}
	if valueOf(root, "name") == nil {
		setKey(root, "name", name)
	}
	if dir != "" {
		dir = filepath.ToSlash(filepath.Join(dir, cmp.Or(valueOf(root, "dir"), none).Value))
	}
	if dir == "." {
		dir = ""
	}
	setKey(root, "dir", dir)
	next = at + 1
	for _, include := range itemsOf(valueOf(root, "include")) {
		if next == len(roots) { // an earlier release merged them, and kept no order
			break
		}
		file := include.Value
		include.Value = specName(next)
		if dir != "" {
			include.Value = strings.Repeat("../", strings.Count(dir, "/")+1) + include.Value
		}
		stem := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
		next = place(roots, next, stem, filepath.Join(cmp.Or(dir, "."), filepath.Dir(file)))
	}
	return next
}

var placeholder = regexp.MustCompile(`\{\w+\}`)

// withholds reports whether a value of env stays out of the package, and notes its name if so.
func (p *packer) withholds(name, value string) bool {
	const shortest = 6 // shorter ones would garble the output that they are taken from
	if p.WithEnv || value != "" && placeholder.FindString(value) == value {
		return false
	}
	p.Withheld = addOnce(p.Withheld, name)
	for _, secret := range append([]string{value}, placeholder.Split(value, -1)...) { // a program sees its placeholders filled in
		if len(secret) >= shortest && !slices.Contains(p.scrubber.secrets, secret) {
			p.scrubber.secrets = append(p.scrubber.secrets, secret, "$"+name)
		}
	}
	return true
}

// withholdEnv takes the variables out, so that a program inherits them from the reader's shell.
func (p *packer) withholdEnv(mapping *yaml.Node) {
	for _, inner := range slices.Concat(itemsOf(valueOf(mapping, "algorithms")), itemsOf(valueOf(mapping, "<<"))) {
		p.withholdEnv(inner)
	}
	if env := valueOf(mapping, "env"); env != nil {
		p.withholdVariables(env)
		if len(env.Content) == 0 {
			setKey(mapping, "env", "")
		}
	}
}

func (p *packer) withholdVariables(env *yaml.Node) {
	for pair := range slices.Chunk(slices.Clone(env.Content), 2) {
		if pair[0].Value == "<<" {
			for _, merged := range itemsOf(pair[1]) {
				p.withholdVariables(merged)
			}
		} else if p.withholds(pair[0].Value, pair[1].Value) {
			setKey(env, pair[0].Value, "")
		}
	}
}

// publishWinner treats best.yaml as a spec. Its header is the race's findings, which tune.json has too.
func (p *packer) publishWinner(content []byte) []byte {
	var document yaml.Node
	if yaml.Unmarshal(content, &document) != nil || len(document.Content) != 1 {
		return nil
	}
	root := p.cleaned(document.Content[0], "")
	p.withholdEnv(root)
	published, _ := yaml.Marshal(root) // it was YAML
	return published
}
