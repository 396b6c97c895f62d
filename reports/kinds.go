package reports

import (
	"reflect"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
)

// Kind describes a kind of table, figure or claim, or a metric.
type Kind struct {
	List       string // the spec's key: tables, figures, claims or metrics
	Name, Help string
	// Keys are the kind's own. Their tags give name (json), meaning (help) and any choices (enum).
	Keys []reflect.StructField
}

// Kinds lists all that a spec can ask of a report.
func Kinds() []Kind {
	kinds := slices.Concat(describe("tables", tables.Kinds), describe("figures", figures.Kinds), describe("claims", claims.Kinds))
	for _, metric := range analysis.Metrics {
		kinds = append(kinds, Kind{List: "metrics", Name: metric.Form, Help: metric.Help})
	}
	return kinds
}

func describe[T any](list string, declared []layout.Kind[T]) (kinds []Kind) {
	for _, kind := range declared {
		kinds = append(kinds, Kind{List: list, Name: kind.Name, Help: kind.Help, Keys: kind.Fields()})
	}
	return kinds
}

// CheckLayout returns all faults in a section's tables, figures and claims, and warns of keys that
// have no effect. hasTarget says whether a budget has a target.
func CheckLayout(section *study.Section, hasTarget bool) (faults, warnings []study.Fault) {
	return document.Check(section, hasTarget)
}

func init() {
	study.RegisterLayoutCheck(func(section *study.Section, hasTarget bool) []study.Fault {
		faults, _ := CheckLayout(section, hasTarget)
		return faults
	})
}
