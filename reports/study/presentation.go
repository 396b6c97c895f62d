package study

import (
	"cmp"
	"maps"
)

// Presentation is the key `style`. It changes what a reader sees, and no name in CSV or JSON.
type Presentation struct {
	Names       map[string]string `yaml:"names" json:"names,omitempty" help:"What to print for metrics, labels, parameters and facts"`
	Decimals    map[string]int    `yaml:"decimals" json:"decimals,omitempty" help:"By metric, label, parameter or fact; or one for all"`
	AllDecimals *int              `yaml:"decimals,scalar" json:"all_decimals,omitempty"`
	Notes       *bool             `yaml:"notes" json:"notes,omitempty" help:"false moves the notes of LaTeX and images to a macro"`
	Math        *bool             `yaml:"math" json:"math,omitempty" help:"true reads $…$ as mathematics"`
	Turn        *bool             `yaml:"turn" json:"turn,omitempty" help:"true turns a table that is too wide, before it is split"`
	Page        Page              `yaml:"page" json:"page,omitzero" help:"The size of the journal's text"`
}

// Page is the part of a page that holds text.
type Page struct {
	Width  Length `yaml:"width" json:"width,omitempty" help:"Such as 122mm"`
	Height Length `yaml:"height" json:"height,omitempty" help:"Such as 193mm"`
}

// With returns p, changed by whatever the other sets.
func (p Presentation) With(other Presentation) Presentation {
	if other.AllDecimals != nil {
		p.Decimals = nil
	}
	return Presentation{
		Names: joined(p.Names, other.Names), Decimals: joined(p.Decimals, other.Decimals), AllDecimals: cmp.Or(other.AllDecimals, p.AllDecimals),
		Notes: cmp.Or(other.Notes, p.Notes), Math: cmp.Or(other.Math, p.Math), Turn: cmp.Or(other.Turn, p.Turn),
		Page: Page{cmp.Or(other.Page.Width, p.Page.Width), cmp.Or(other.Page.Height, p.Page.Height)},
	}
}

func joined[Value any](first, second map[string]Value) map[string]Value {
	if len(first) == 0 {
		return second
	}
	both := maps.Clone(first)
	maps.Copy(both, second)
	return both
}
