package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// readTable gives a configuration its rows, unless the file is at fault.
func (p *Planner) readTable(config *Config, sense instances.Sense) {
	asked, at := *config.entry.Table, config.at.Key("literature")
	asked.File = spec.Resolve(p.Spec.Dir, asked.File)
	p.Spec.Inputs = append(p.Spec.Inputs, asked.File)
	p.doc.Check(at, func() error {
		rows, warnings, err := reports.ReadLiterature(asked, config.Label, sense)
		if err != nil {
			return err
		}
		p.doc.Warn(warnings...)
		config.table = newQuotedTable(asked, rows)
		config.Quoting = config.table.Quoting
		if asked.TimeFactor != 0 && !slices.Contains(config.Quoting.Statistics, study.QuotedTime) {
			return p.doc.Errorf(at.Key("time_factor"), "`time_factor` needs `time`, the column that it multiplies")
		}
		if config.Quoting.GapsFrom != "" && mostAreNegative(rows) {
			p.doc.Warnf(at, "most gaps in %s are negative, which counts as better than the best-known value", asked.File)
		}
		return nil
	})
}

// checkLiterature warns of quoted values for instances that the spec lacks. They may be typing
// errors, or be left from a longer list.
func (p *Planner) checkLiterature(configs []Config, names []string) {
	for _, config := range configs {
		at := config.at.Key("literature")
		if config.table != nil {
			p.checkNames(config, names)
			continue
		}
		for _, name := range p.doc.Keys(at) {
			if !slices.Contains(names, name) {
				p.doc.Warnf(at.Key(name), "`%s` is not among the instances: %s", name, text.Suggest(name, names))
			}
		}
	}
}

func (p *Planner) checkNames(config Config, names []string) {
	unused, unquoted := config.table.unmatched(names)
	at, file := config.at.Key("literature"), config.entry.Table.File
	switch {
	case len(unused) == len(config.table.rows):
		p.doc.Refuse(at, "no name in %s matches an instance: it has %s, and the spec has %s", file, listed(unused), listed(unquoted))
	case unused != nil:
		p.doc.Warnf(at, "%d of the names in %s match no instance: %s", len(unused), file, listed(unused))
		fallthrough
	default:
		if unquoted != nil {
			p.doc.Warnf(at, "%s has no row for %d of the instances: %s", file, len(unquoted), listed(unquoted))
		}
	}
}

func listed(names []string) string {
	const most = 10
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
