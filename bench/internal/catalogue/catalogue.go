// Package catalogue knows the registered problems, and finds, loads and installs their instances.
package catalogue

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// Auto is the name of whichever solver is a problem's strongest.
const Auto = "auto"

// Catalogue is safe for concurrent use.
type Catalogue struct {
	Families []solvers.Family
	Users    []solvers.Family // what the user's own program has added to them
	DataDir  string           // searched before the user's cache folder

	mutex       sync.Mutex
	loaded      map[string]instances.Instance
	loadedBytes int
}

// Family finds a problem by name.
func (c *Catalogue) Family(problem string) (*solvers.Family, error) {
	var names []string
	for i, family := range c.Families {
		if family.Problem.Name == problem {
			return &c.Families[i], nil
		}
		names = append(names, family.Problem.Name)
	}
	return nil, fmt.Errorf("unknown problem `%s`: %s", problem, text.Suggest(problem, names))
}

// Solver finds one of a problem's solvers.
func (c *Catalogue) Solver(problem, name string) (solvers.Solver, error) {
	family, err := c.Family(problem)
	if err != nil {
		return solvers.Solver{}, err
	}
	names := []string{Auto}
	for _, solver := range family.Solvers {
		if name == Auto || solver.Name == name {
			return solver, nil
		}
		names = append(names, solver.Name)
	}
	return solvers.Solver{}, fmt.Errorf("the problem %s has no solver `%s`: %s", problem, name, text.Suggest(name, names))
}

// IsUsers reports whether a solver comes from the user's own program.
func (c *Catalogue) IsUsers(problem, solver string) bool {
	return slices.ContainsFunc(c.Users, func(family solvers.Family) bool {
		return family.Problem.Name == problem && slices.ContainsFunc(family.Solvers, func(s solvers.Solver) bool { return s.Name == solver })
	})
}

// Set is a named set with the problem that it belongs to.
type Set struct {
	instances.Set
	Problem *instances.Problem
}

// Sets lists every named set.
func (c *Catalogue) Sets() []Set {
	var sets []Set
	for i := range c.Families {
		problem := &c.Families[i].Problem
		for _, set := range problem.Sets {
			sets = append(sets, Set{set, problem})
		}
	}
	return sets
}

// SetNames lists the names of the sets.
func (c *Catalogue) SetNames() []string {
	var names []string
	for _, set := range c.Sets() {
		names = append(names, set.Name)
	}
	return names
}

// Find returns the set of that name, or the member of that name as a set of one.
func (c *Catalogue) Find(name string) (Set, bool) {
	sets := c.Sets()
	if at := slices.IndexFunc(sets, func(set Set) bool { return set.Name == name }); at >= 0 {
		return sets[at], true
	}
	for _, set := range sets {
		if at := slices.IndexFunc(set.Members, func(m instances.Member) bool { return m.Name == name }); at >= 0 {
			set.Members = set.Members[at : at+1]
			return set, true
		}
	}
	return Set{}, false
}

// InstallDir returns the folder that import and fetch write to.
func (c *Catalogue) InstallDir() (string, error) {
	if c.DataDir != "" {
		return c.DataDir, nil
	}
	return cacheDir()
}

func cacheDir() (string, error) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("%w; name a folder with --data", err)
	}
	return filepath.Join(dir, "tabulab", "data"), nil
}

// locate returns the path of a member's file, or "". A data folder may hold the whole layout, or be
// one of the folders in it.
func (c *Catalogue) locate(member instances.Member) string {
	var candidates []string
	if c.DataDir != "" {
		file := filepath.FromSlash(member.File)
		parent, base := filepath.Base(filepath.Dir(file)), filepath.Base(file)
		candidates = []string{filepath.Join(c.DataDir, file), filepath.Join(c.DataDir, parent, base), filepath.Join(c.DataDir, base)}
	}
	if cache, err := cacheDir(); err == nil {
		candidates = append(candidates, filepath.Join(cache, member.File))
	}
	for _, path := range candidates {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path
		}
	}
	return ""
}

// Available counts the members of a set that can be used now.
func (c *Catalogue) Available(set Set) int {
	count := 0
	for _, member := range set.Members {
		if member.Generator != nil || c.locate(member) != "" {
			count++
		}
	}
	return count
}
