package instances

import (
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// Set is a named collection of instances.
type Set struct {
	Name    string
	Summary string
	Credit  string // who made the data
	// Synthetic marks generated look-alikes, which are never presented as real data.
	Synthetic bool
	// BaseURL, followed by a member's File, is its pinned address; if Flat, by the file's name alone.
	// With ArchiveSHA256 it is the address of one zip file that holds them all.
	BaseURL       string
	Flat          bool
	ArchiveSHA256 string
	Members       []Member
}

// Member is one instance of a Set: a file, or a recipe that needs none.
type Member struct {
	Name    string
	File    string // below a data folder
	SHA256  string
	Options Options

	Generator *Generator // writes the file, from Seed and Sizes
	Seed      uint64
	Sizes     Options

	Published *Reference // nil where no source could be found
	// Certificate is the best solution that this project has found, and Certified its objective.
	Certificate func() (Solution, error)
	Certified   float64
}

// Reference is a best-known value with its origin.
type Reference struct {
	Value  float64 `json:"value"`
	Status string  `json:"status"` // optimal, best-known, published, unconfirmed or certified
	Source string  `json:"source"`
}

// BeatenBy reports whether an objective is a record.
func (r Reference) BeatenBy(objective float64, sense Sense) bool {
	return sense.Better(objective, r.Value) && math.Abs(objective-r.Value) > r.rounding()
}

// rounding is what printing may have hidden: published values are rounded or cut off, most of them
// to two decimals.
func (r Reference) rounding() float64 {
	if r.Status == certified {
		return 0
	}
	_, decimals, _ := strings.Cut(text.Number(r.Value), ".")
	return math.Pow10(-max(2, len(decimals)))
}

const certified = "certified"

// BestKnown returns the published value or the certified one, whichever is better, or nil. Where
// the published value is the certified one rounded, the exact one wins, since a run can reach it.
// An unconfirmed value never wins.
func (m Member) BestKnown(sense Sense) *Reference {
	p := m.Published
	if m.Certificate == nil || p != nil && p.Status != "unconfirmed" &&
		(Tie(m.Certified, p.Value) || sense.Cost(m.Certified)-sense.Cost(p.Value) > p.rounding()) {
		return p
	}
	return &Reference{Value: m.Certified, Status: certified, Source: "a solution that ships with tabulab"}
}

// SyntheticSet names count instances of a generator, with seeds from 1.
func SyntheticSet(name, summary string, generator *Generator, count int, sizes Options) Set {
	set := Set{Name: "synthetic-" + name, Summary: summary, Synthetic: true}
	for seed := 1; seed <= count; seed++ {
		set.Members = append(set.Members, Member{
			Name: fmt.Sprintf("%s-%02d", set.Name, seed), Generator: generator, Seed: uint64(seed), Sizes: sizes,
		})
	}
	return set
}

// Members reads one set from a catalogue that is compiled into the program: a CSV with the columns
// set, name, file, sha256, options, value, status and source. Each line of certificates is one that
// CertificateLine wrote. It panics on malformed content.
func Members(catalogue, certificates, set string) []Member {
	var members []Member
	lines := slices.Collect(strings.Lines(certificates))
	for _, row := range must(csv.NewReader(strings.NewReader(catalogue)).ReadAll()) {
		if row[0] != set {
			continue
		}
		m := Member{Name: row[1], File: row[2], SHA256: row[3], Options: Options{}}
		for option := range strings.FieldsSeq(row[4]) {
			name, value, _ := strings.Cut(option, "=")
			m.Options[name] = must(strconv.ParseFloat(value, 64))
		}
		if row[5] != "" {
			m.Published = &Reference{Value: must(strconv.ParseFloat(row[5], 64)), Status: row[6], Source: row[7]}
		}
		m.attach(lines)
		members = append(members, m)
	}
	return members
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(fmt.Errorf("malformed catalogue: %w", err))
	}
	return v
}
