package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"
)

// listedVersion is the JSON of versions.
type listedVersion struct {
	Label     string    `json:"label"`
	Number    int       `json:"number"`
	First     time.Time `json:"first_run"`
	Last      time.Time `json:"last_run"`
	Runs      int       `json:"runs"`
	Instances int       `json:"instances"`
	Changes   []string  `json:"changes"`
}

func (a *app) versionsCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "versions DIR",
		Short: "List each label's stored versions, with what changed",
		Long: `List each label's stored versions, with their dates and the files or parameters that changed.
In a spec, stored: LABEL@N makes one an algorithm. duel takes it as the rival.`,
		Example: "  tabulab versions results/quickstart",
		Args:    arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			history, err := a.lab.Versions(args[0])
			if err != nil {
				return err
			}
			listed := []listedVersion{}
			for _, label := range slices.Sorted(maps.Keys(history)) {
				for at, v := range history[label] {
					row := listedVersion{label, v.Number, v.First, v.Last, len(v.Records), v.Instances(), []string{}}
					if at > 0 {
						row.Changes = v.Changes(history[label][at-1])
					}
					listed = append(listed, row)
				}
			}
			if asJSON {
				return failed(json.NewEncoder(a.stdout).Encode(listed))
			}
			return a.printVersions(listed)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func (a *app) printVersions(listed []listedVersion) error {
	const minutes = "2006-01-02 15:04"
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "version\tfirst run\tlast run\truns\tinstances\twhat changed")
	for _, v := range listed {
		fmt.Fprintf(table, "%s@%d\t%s\t%s\t%d\t%d\t%s\n", v.Label, v.Number, v.First.Local().Format(minutes), v.Last.Local().Format(minutes),
			v.Runs, v.Instances, cmp.Or(strings.Join(v.Changes, "; "), "-"))
	}
	return failed(table.Flush())
}
