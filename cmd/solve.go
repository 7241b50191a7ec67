package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"

	"github.com/spf13/cobra"

	"github.com/satlab/satlab/analysis"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/heuristics"
	"github.com/satlab/satlab/internal/solving"
	"github.com/satlab/satlab/internal/specfile"
	"github.com/satlab/satlab/internal/textfile"
)

type solveFlags struct {
	specs, observers []string
	task             solving.Task
	proof, profile   string
	lrat, noModel    bool
	threads          int
}

func newSolve() *cobra.Command {
	var flags solveFlags
	c := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Solve one instance",
		Long: `Solve one DIMACS instance, plain or compressed, from a file or from stdin.
The exit code is 10 if it is satisfiable, 20 if it is not, and 0 if a limit came first.

Each query of an iCNF file gets its own "s" line, and the last one gives the exit code.
--conflicts, --decisions and --ticks then limit each query, and the other limits the whole file.`,
		Example: `  satlab solve f.cnf.xz -c sgdb --proof f.drat
  satlab solve f.cnf --proof f.lrat --lrat --binary-proof
  satlab solve f.cnf -c syrup --threads 8 --wall 5m
  satlab solve queries.icnf --no-model --conflicts 10k
  satlab gen pigeonhole --holes 11 | satlab solve -c glucose,mlr --conflicts 100k`,
		Args: arguments(0, 1),
		RunE: flags.run,
	}
	c.Flags().StringArrayVarP(&flags.specs, "config", "c", nil, "`SPEC` of the heuristics (default satlab); see \"satlab list\"")
	addLimitFlags(c, &flags.task.Limits)
	c.Flags().Var(countFlag(&flags.task.Limits.Decisions), "decisions", "limit on the decisions")
	addParallelFlags(c, &flags.threads, &flags.task.Wall)
	c.Flags().Var(seedFlag(&flags.task.Config.Seed), "seed", "shuffles the instance and seeds the heuristics; 0 is the instance as written")
	addObserveFlag(c, &flags.observers)
	c.Flags().StringVar(&flags.proof, "proof", "", "write a DRAT proof to `FILE`")
	c.Flags().BoolVar(&flags.lrat, "lrat", false, "write the proof as trimmed LRAT, by checking it after the search")
	c.Flags().BoolVar(&flags.task.Config.BinaryProof, "binary-proof", false, "write the proof in binary, at about a third of the size")
	c.Flags().BoolVar(&flags.noModel, "no-model", false, `leave out the "v" lines`)
	c.Flags().StringVar(&flags.profile, "cpu-profile", "", "write a profile for \"go tool pprof\" to `FILE`")
	_ = c.RegisterFlagCompletionFunc("config", completeSpec)
	return c
}

func (f *solveFlags) run(c *cobra.Command, args []string) (err error) {
	switch {
	case len(f.specs) > 1:
		return errors.New(`solve takes one --config; join words with commas, or use "satlab compare"`)
	case f.proof == "-":
		return errors.New("--proof needs a file, since the answer goes to stdout")
	case f.task.Config.BinaryProof && f.proof == "":
		return errors.New("--binary-proof needs --proof FILE")
	case f.lrat && f.proof == "":
		return errors.New("--lrat needs --proof FILE")
	}
	spec, err := f.spec(c)
	if err != nil {
		return err
	}
	input, name, err := openInput(args)
	if err != nil {
		return err
	}
	task := f.task
	task.Input, task.Name, task.Config.Heuristics = input, name, spec.Build
	if len(f.observers) > 0 {
		if task.Observation, err = analysis.Observe(f.observers...); err != nil {
			return err
		}
	}
	task.Threads, task.EachQuery = spec.Threads(), true
	task.Answered = func(answer solving.Answer) error { return answer.Print(c.OutOrStdout(), !f.noModel) }
	task.Warn = func(message string) { warn(c.ErrOrStderr(), message) }

	if err := cmp.Or(refuseOverwrite(input, "--proof", f.proof), refuseOverwrite(input, "--cpu-profile", f.profile)); err != nil {
		return err
	}
	proof := &lateFile{path: f.proof}
	if f.proof != "" {
		task.Config.Proof = proof
		task.Loaded = func(p *cnf.Problem) error {
			if p.Incremental {
				return fmt.Errorf(`%s is iCNF, and one --proof cannot stand for its queries; "satlab compare --check" verifies each answer`, name)
			}
			return proof.open()
		}
	}
	if f.profile != "" {
		profile := &lateFile{path: f.profile}
		if err := profile.open(); err != nil {
			return err
		}
		if err := pprof.StartCPUProfile(profile); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}

	ctx, stop := interruptible(c)
	defer stop()
	solve := solving.Solve
	if f.lrat {
		solve = solving.SolveWithLRAT
	}
	outcome, err := solve(ctx, task)
	if err = cmp.Or(err, proof.close()); err != nil {
		return err
	}
	if err := outcome.Print(c.OutOrStdout(), spec.String(), !f.noModel); err != nil {
		return err
	}
	if outcome.Status == core.Unknown {
		return nil
	}
	return exitCode(outcome.Status)
}

func (f *solveFlags) spec(c *cobra.Command) (*heuristics.Spec, error) {
	spec, err := specfile.Parse(specfile.WithThreads(append(f.specs, "satlab")[0], f.threads))
	if err != nil {
		return nil, err
	}
	threads, limits := spec.Threads(), f.task.Limits
	if threads > 1 && len(f.observers) > 0 {
		return nil, errors.New("--observe follows one search, and cannot work with threads; use one thread")
	}
	for _, warning := range spec.Warnings() {
		warn(c.ErrOrStderr(), warning)
	}
	if threads > 1 && max(limits.Ticks, limits.Conflicts, limits.Decisions) > 0 {
		warn(c.ErrOrStderr(), "a run with threads does not repeat, not even under --ticks, --conflicts or --decisions; each thread gets an equal share of those")
	}
	if processors := runtime.GOMAXPROCS(0); threads > processors {
		warn(c.ErrOrStderr(), fmt.Sprintf("%d threads must take turns, as only %d can run at once", threads, processors))
	}
	return spec, nil
}

// lateFile is created only once the input has been read, so that swapped arguments destroy nothing.
type lateFile struct {
	*os.File
	path string
}

func (l *lateFile) open() (err error) {
	if l.File, err = os.Create(l.path); err != nil {
		return fmt.Errorf("cannot write %s: %w", l.path, textfile.Cause(err))
	}
	return nil
}

func (l *lateFile) close() error {
	if l.File == nil {
		return nil
	}
	return l.Close()
}
