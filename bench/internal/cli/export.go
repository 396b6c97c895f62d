package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/evidence"
)

func (a *app) exportCommand() *cobra.Command {
	var out string
	var extras evidence.Extras
	var force bool
	cmd := &cobra.Command{
		Use:   "export DIR --out FILE.zip",
		Short: "Write a replication package",
		Long: `Write a replication package: spec, store, solutions, tables, figures, versions, checksums, and a README
with the commands that check and repeat it. It holds the current spec only, without comments or the values of env.
Paths and the names of this host and user are replaced.`,
		Example: "  tabulab export results/quickstart --out package.zip",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !strings.EqualFold(filepath.Ext(out), ".zip") {
				return errors.New("--out needs a file name that ends in .zip")
			}
			if _, err := os.Lstat(out); err == nil && !force {
				return fmt.Errorf("%s exists; choose another --out, or replace it with --force", out)
			}
			folder, err := a.openFolder(args[0])
			if err != nil {
				return err
			}
			notes, err := folder.Export(cmd.Context(), out, extras)
			if err != nil {
				return failed(err)
			}
			fmt.Fprintln(a.stdout, strings.Join(append(notes, "Package: "+out), "\n"))
			return nil
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the ZIP file to write")
	cmd.Flags().BoolVar(&extras.WithPrograms, "with-programs", false,
		"add the programs, checkers and data under the spec's folder; this runs the spec's build, to see its files")
	cmd.Flags().BoolVar(&extras.WithEnv, "with-env", false, "keep the values under env, which may be secrets")
	cmd.Flags().BoolVar(&extras.WithInstances, "with-instances", false, "add the instance files, which you must be free to pass on")
	cmd.Flags().BoolVar(&force, "force", false, "replace the file if it exists")
	return cmd
}

func (a *app) openFolder(dir string) (*evidence.Folder, error) {
	folder, err := evidence.Open(dir, a.catalogue)
	if err == nil {
		a.lab.Warn(folder.Warnings...)
	}
	return folder, err
}
