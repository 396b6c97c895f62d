package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

func (a *app) instancesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "instances", Short: "List, describe, generate, import and fetch instances",
		Example: "  tabulab instances list\n  tabulab instances fetch ranreal240",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("unknown command `instances %s`: %s", args[0],
					text.Suggest(args[0], []string{"list", "info", "generate", "import", "fetch", "certificate"}))
			}
			return cmd.Help()
		},
	}
	cmd.AddCommand(&cobra.Command{
		Use: "list", Short: "List the named sets and the generators", Example: "  tabulab instances list", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error { return a.listSets() },
	}, &cobra.Command{
		Use: "import PATH", Short: "Install the published instances that a folder or zip file holds",
		Example: "  tabulab instances import ~/Downloads/ccplib.zip", Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			count, err := a.catalogue.Import(args[0])
			if err == nil {
				dir, _ := a.catalogue.InstallDir()
				fmt.Fprintf(a.stdout, "%d files verified and installed in %s\n", count, dir)
			}
			return err
		},
	}, a.infoCommand(), a.generateCommand(), a.fetchCommand(), a.certificateCommand())
	return cmd
}

func describeFacts(facts map[string]float64) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(facts)) {
		parts = append(parts, name+"="+text.Number(facts[name]))
	}
	return strings.Join(parts, " ")
}

func (a *app) generators() map[string]*instances.Generator {
	generators := map[string]*instances.Generator{}
	for _, family := range a.catalogue.Families {
		for _, generator := range family.Problem.Generators {
			generators[generator.Name] = &generator
		}
	}
	return generators
}

func (a *app) listSets() error {
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "set\tproblem\tavailable\tcontent")
	for _, set := range a.catalogue.Sets() {
		fmt.Fprintf(table, "%s\t%s\t%d/%d\t%s\n", set.Name, set.Problem.Name, a.catalogue.Available(set), len(set.Members), set.Summary)
	}
	fmt.Fprintln(table, "\ngenerator\tdefaults\tcontent")
	generators := a.generators()
	for _, name := range slices.Sorted(maps.Keys(generators)) {
		fmt.Fprintf(table, "%s\t%s\t%s\n", name, describeFacts(generators[name].Defaults), generators[name].Summary)
	}
	return failed(table.Flush())
}

func (a *app) infoCommand() *cobra.Command {
	var flags instanceFlags
	cmd := &cobra.Command{
		Use: "info SET|INSTANCE", Short: "Describe a set, one of its instances, or a file",
		Example: "  tabulab instances info ranreal240\n  tabulab instances info my-instance.txt",
		Args:    arguments(1, 1), ValidArgsFunction: completeWith(a.catalogue.SetNames),
		RunE: func(_ *cobra.Command, args []string) error {
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			if set, found := a.catalogue.Find(args[0]); found && set.Name == args[0] {
				describeSet(table, set)
				return failed(table.Flush())
			}
			opened, err := a.openInstance(args[0], flags)
			if err != nil {
				return err
			}
			info := opened.Info
			fmt.Fprintf(table, "instance\t%s\nproblem\t%s (%s)\nfacts\t%s\nsha256\t%s\n", info.Name, info.Problem,
				info.Sense, describeFacts(info.Facts), opened.Source.SHA256)
			if r := info.BestKnown; r != nil {
				fmt.Fprintf(table, "best known\t%s (%s; %s)\n", text.Number(r.Value), r.Status, r.Source)
			}
			if r := info.Published; r != nil && *r != *info.BestKnown {
				fmt.Fprintf(table, "published\t%s (%s; %s)\n", text.Number(r.Value), r.Status, r.Source)
			}
			return failed(table.Flush())
		},
	}
	flags.register(cmd)
	return cmd
}

func describeSet(w io.Writer, set catalogue.Set) {
	fmt.Fprintf(w, "%s (%s, %s): %s\n", set.Name, set.Problem.Name, set.Problem.Sense, set.Summary)
	if set.Credit != "" {
		fmt.Fprintln(w, "Credit:", set.Credit)
	}
	fmt.Fprintln(w, "\ninstance\toptions\tcertified\tpublished\tits source")
	for _, m := range set.Members {
		certified, published, source := "-", "-", "none found"
		if m.Certificate != nil {
			certified = text.Number(m.Certified)
		}
		if m.Published != nil {
			published, source = text.Number(m.Published.Value), m.Published.Status+"; "+m.Published.Source
		}
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\n", m.Name, describeFacts(m.Options), certified, published, source)
	}
}

func (a *app) generateCommand() *cobra.Command {
	var settings []string
	var seed, count uint64
	var out string
	names := func() []string { return slices.Sorted(maps.Keys(a.generators())) }
	cmd := &cobra.Command{
		Use: "generate GENERATOR", Short: "Write seeded synthetic instances",
		Example: `  tabulab instances generate ranreal --set n=60 --set p=4 > one.txt
  tabulab instances generate mm --count 10 --out my-data`,
		Args: arguments(1, 1), ValidArgsFunction: completeWith(names),
		RunE: func(_ *cobra.Command, args []string) error {
			generator := a.generators()[strings.TrimPrefix(args[0], "synthetic-")]
			if generator == nil {
				return fmt.Errorf("unknown generator `%s`: %s", args[0], text.Suggest(args[0], names()))
			}
			sizes, err := parseOptions(settings)
			if err != nil {
				return err
			}
			if count < 1 || count > 1 && out == "" {
				return fmt.Errorf("--count must be 1 or more, and more than one instance needs --out")
			}
			for i := range count {
				var content bytes.Buffer
				if err := catalogue.Generate(&content, generator, seed+i, sizes); err != nil {
					return err
				}
				if err := a.emit(content.Bytes(), out, fmt.Sprintf("synthetic-%s-seed%d.txt", generator.Name, seed+i)); err != nil {
					return err
				}
			}
			return nil
		},
	}
	cmd.Flags().StringArrayVar(&settings, "set", nil, "a generator option, as NAME=VALUE")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the first seed")
	cmd.Flags().Uint64Var(&count, "count", 1, "how many instances")
	cmd.Flags().StringVarP(&out, "out", "o", "", "the folder to write to (default standard output)")
	return cmd
}

// emit writes to standard output, or to a file in dir unless that holds something else.
func (a *app) emit(content []byte, dir, name string) error {
	if dir == "" {
		_, err := a.stdout.Write(content)
		return failed(err)
	}
	path := filepath.Join(dir, name)
	if held, err := os.ReadFile(path); err == nil && !bytes.Equal(held, content) {
		return fmt.Errorf("%s exists with other content; remove it, or choose another place", path)
	}
	if err := atomicfile.WriteBytes(path, content); err != nil {
		return failed(err)
	}
	fmt.Fprintln(a.stdout, "wrote", path)
	return nil
}

func (a *app) fetchCommand() *cobra.Command {
	var mirror string
	cmd := &cobra.Command{
		Use: "fetch SET...", Short: "Download sets from their pinned addresses and verify them",
		Example: "  tabulab instances fetch ranreal240 ranreal480 db mm",
		Args:    arguments(1, -1), ValidArgsFunction: completeWith(a.catalogue.SetNames),
		RunE: func(cmd *cobra.Command, args []string) error { return a.fetch(cmd.Context(), args, mirror) },
	}
	cmd.Flags().StringVar(&mirror, "mirror", os.Getenv("TABULAB_MIRROR"), "a server to use in place of the pinned host (or TABULAB_MIRROR)")
	return cmd
}

func (a *app) fetch(ctx context.Context, names []string, mirror string) error {
	var downloads []catalogue.Download
	for _, name := range names {
		set, found := a.catalogue.Find(name)
		if !found {
			return fmt.Errorf("unknown set `%s`: %s", name, text.Suggest(name, a.catalogue.SetNames()))
		}
		lacking, err := a.catalogue.Downloads(set, mirror)
		if err != nil {
			return err
		}
		for _, download := range lacking {
			if !slices.Contains(downloads, download) { // sets may share files
				downloads = append(downloads, download)
			}
		}
	}
	if err := a.download(ctx, downloads); err != nil {
		return failed(err)
	}
	fmt.Fprintf(a.stdout, "%s: complete and verified\n", strings.Join(names, ", "))
	return nil
}

// download goes on after a file that fails, so that a second call has the least left to do.
func (a *app) download(ctx context.Context, downloads []catalogue.Download) error {
	if len(downloads) == 0 {
		return nil
	}
	meter := progress.Start(a.stderr, "files", len(downloads))
	defer meter.Finish()
	fetcher, err := a.catalogue.NewFetcher(meter.Printf)
	if err != nil {
		return err
	}
	const kept = "the verified files are kept, and the same command fetches the rest"
	missing, untried := 0, 0
	for _, download := range downloads {
		err := fetcher.Fetch(ctx, download)
		switch {
		case err == nil:
			meter.Add()
			continue
		case ctx.Err() != nil:
			return errors.New("interrupted; " + kept)
		case errors.Is(err, catalogue.ErrNotTried):
			untried++
		default:
			meter.Printf("%v", err)
		}
		missing++
	}
	if untried > 0 {
		meter.Printf("%d more files of that server were not tried", untried)
	}
	if missing > 0 {
		return fmt.Errorf("%d of %d files could not be fetched; %s", missing, len(downloads), kept)
	}
	return nil
}

func (a *app) certificateCommand() *cobra.Command {
	return &cobra.Command{
		Use: "certificate INSTANCE", Short: "Print the best solution that ships with tabulab, in the form that verify reads",
		Example: "  tabulab instances certificate RanReal240_01 > best.json\n  tabulab verify RanReal240_01 best.json",
		Args:    arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			set, _ := a.catalogue.Find(args[0])
			if len(set.Members) != 1 || set.Members[0].Certificate == nil {
				return fmt.Errorf("`%s` is no instance with a certificate; `tabulab instances info SET` lists them", args[0])
			}
			member := set.Members[0]
			solution, err := member.Certificate()
			if err != nil {
				return failed(err)
			}
			return failed(json.NewEncoder(a.stdout).Encode(reportedSolution{Options: member.Options,
				Objective: &member.Certified, Solution: solution}))
		},
	}
}
