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
	var withInstances, force bool
	cmd := &cobra.Command{
		Use:   "export DIR --out FILE.zip",
		Short: "Write a replication package",
		Long: `Write a replication package: spec, store, solutions, tables, figures, versions, checksums, and a README
with the commands that check it. Paths and the names of this host and user are replaced.`,
		Example: "  tabulab export results/quickstart --out package.zip",
		Args:    arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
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
			notes, err := folder.Export(out, withInstances)
			if err != nil {
				return failed(err)
			}
			fmt.Fprintln(a.stdout, strings.Join(append(notes, "Package: "+out), "\n"))
			return nil
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the ZIP file to write")
	cmd.Flags().BoolVar(&withInstances, "with-instances", false, "add the instance files, which you must be free to pass on")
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
