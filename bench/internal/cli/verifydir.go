package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/evidence"
)

func (a *app) verifyFolder(ctx context.Context, dir string, asJSON bool) error {
	whole := evidence.CheckFiles(dir)
	folder, err := a.openFolder(dir)
	if err != nil && whole != nil {
		whole.Finish()
		return failed(fmt.Errorf("the package cannot be read: %w\n%s", err, strings.Join(whole.Mismatches, "\n")))
	} else if err != nil {
		return fmt.Errorf("%w; to check one solution, give INSTANCE SOLUTION", err)
	}
	if whole != nil {
		folder.CheckPlan(whole)
		if err := folder.CheckReport(whole); err != nil {
			return failed(err)
		}
		whole.Finish()
	}
	audit, err := folder.Verify(ctx, func(line string) { fmt.Fprintln(a.stderr, line) })
	if err != nil {
		return failed(err)
	}
	if audit.Missing > 0 {
		a.lab.Warn(fmt.Sprintf("%d planned runs are not in the store", audit.Missing))
	}
	if asJSON {
		err = json.NewEncoder(a.stdout).Encode(struct {
			Agreed    int                    `json:"agreed"`
			Disagreed []string               `json:"disagreed"`
			Unchecked map[string]int         `json:"unchecked"`
			Missing   int                    `json:"missing"`
			Damaged   int                    `json:"damaged"`
			Package   *evidence.PackageAudit `json:"package,omitempty"`
		}{audit.Agreed, append([]string{}, audit.Disagreed...), audit.Unchecked, audit.Missing, len(folder.Warnings), whole})
	} else {
		a.printPackageAudit(whole)
		for _, line := range audit.Disagreed {
			fmt.Fprintln(a.stdout, line)
		}
		unchecked := 0
		for _, reason := range slices.Sorted(maps.Keys(audit.Unchecked)) {
			unchecked += audit.Unchecked[reason]
			fmt.Fprintf(a.stdout, "%d not checked: %s\n", audit.Unchecked[reason], reason)
		}
		_, err = fmt.Fprintf(a.stdout, "solutions: %d agree, %d disagree, %d not checked\n", audit.Agreed, len(audit.Disagreed), unchecked)
	}
	switch {
	case whole != nil && len(whole.Mismatches) > 0:
		return failed(errors.New("the package is not as it was exported"))
	case len(audit.Disagreed) > 0:
		return failed(errors.New("not every stored solution is confirmed"))
	case len(folder.Warnings) > 0:
		return failed(errors.New("the store is damaged"))
	case audit.Agreed == 0 && (whole == nil || audit.Unreached > 0):
		return errors.New("no solution could be checked")
	}
	return failed(err)
}

func (a *app) printPackageAudit(whole *evidence.PackageAudit) {
	if whole == nil {
		return
	}
	for at, lines := range [][]string{whole.Mismatches, whole.Checked, whole.Unchecked} {
		for _, line := range lines {
			fmt.Fprintln(a.stdout, []string{"mismatch:", "checked:", "cannot check:"}[at], line)
		}
	}
}
