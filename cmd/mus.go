package cmd

import (
	"cmp"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/internal/mus"
	"github.com/satlab/satlab/internal/specfile"
	"github.com/satlab/satlab/internal/usage"
)

type musFlags struct {
	specs   []string
	options mus.Options
	out     string
}

func newMUS() *cobra.Command {
	var flags musFlags
	c := &cobra.Command{
		Use:   "mus [FILE]",
		Short: "Extract a minimal unsatisfiable set of clauses or groups",
		Long: `Find clauses of a CNF file, or groups of a gcnf file, that are unsatisfiable together and
satisfiable without any one of them. The "v" lines list the clauses' positions from 1, or the groups' numbers.
Limits are on the whole extraction. A limit or Ctrl-C gives the unsatisfiable set reached so far,
with "c minimal: not known".`,
		Example: `  satlab mus f.cnf.xz --out minimal.cnf
  satlab mus design.gcnf -c glucose --time 60s
  satlab gen random --vars 100 --ratio 6 | satlab mus`,
		Args: arguments(0, 1),
		RunE: flags.run,
	}
	c.Flags().StringArrayVarP(&flags.specs, "config", "c", nil, "`SPEC` of the heuristics (default maplesat); see \"satlab list\"")
	addLimitFlags(c, &flags.options.Limits)
	c.Flags().Var(seedFlag(&flags.options.Config.Seed), "seed", "shuffles the instance and seeds the heuristics, so it may give another set; 0 is the instance as written")
	c.Flags().StringVarP(&flags.out, "out", "o", "", "write the set's clauses to `FILE`, in the input's format")
	c.Flags().BoolVar(&flags.options.PlainSelectors, "plain-selectors", false, "treat selectors like any other variable, not as Glucose does")
	_ = c.RegisterFlagCompletionFunc("config", completeSpec)
	return c
}

func (f *musFlags) run(c *cobra.Command, args []string) error {
	switch {
	case len(f.specs) > 1:
		return errors.New("mus takes one --config; join words with commas")
	case f.out == "-":
		return errors.New("--out needs a file, since the answer goes to stdout")
	}
	spec, err := specfile.Parse(append(f.specs, "maplesat")[0])
	if err != nil {
		return err
	}
	for _, warning := range spec.Warnings() {
		warn(c.ErrOrStderr(), warning)
	}
	start := usage.CPUTime()
	problem, err := readProblem(c, args, f.out)
	if err != nil {
		return err
	}
	if problem.Incremental {
		return errors.New(`the input is incremental CNF (iCNF), and mus takes CNF or gcnf; give it to "satlab solve"`)
	}
	options := f.options
	options.Config.Heuristics = spec.Build
	if options.Limits.Time > 0 {
		options.Limits.Time = max(options.Limits.Time-(usage.CPUTime()-start), 1)
	}

	ctx, stop := interruptible(c)
	defer stop()
	result, err := mus.Find(ctx, problem, options)
	if err != nil {
		return err
	}
	cpu := usage.CPUTime() - start
	if caveat := result.Caveat(); caveat != "" {
		warn(c.ErrOrStderr(), caveat)
	}
	// Either output may fail, and the other must still carry the result.
	return cmp.Or(f.write(c, problem, result), result.Print(c.OutOrStdout(), spec.String(), cpu))
}

func (f *musFlags) write(c *cobra.Command, problem *cnf.Problem, result mus.Result) error {
	if f.out == "" {
		return nil
	}
	if result.Status != core.Unsatisfiable {
		warn(c.ErrOrStderr(), f.out+" was not written")
		return nil
	}
	return writeOutput(c, f.out, func(w io.Writer) error {
		if !result.Minimal() {
			if _, err := io.WriteString(w, "c unsatisfiable, but not known to be minimal\n"); err != nil {
				return err
			}
		}
		return result.Subproblem(problem).Write(w)
	})
}
