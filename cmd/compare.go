package cmd

import (
	"errors"
	"fmt"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"github.com/satlab/satlab/experiments"
)

func newCompare() *cobra.Command {
	var comparison experiments.Comparison
	var cluster clusterFlags
	c := &cobra.Command{
		Use:   "compare [FILE | FOLDER | LIST | EXPERIMENT.toml]...",
		Short: "Run configurations on instances, and say whether they differ",
		Long: `Run each configuration on each instance, and set each against the first.

Without instances it takes the built-in suite, and without configurations vsids, chb and lrb.
Without --time, --conflicts or --ticks, a run gets 60 seconds, or 3 on the built-in suite.
Every run is stored as it ends, and the same command makes only those that are missing.`,
		Example: `  satlab compare
  satlab compare benchmarks/ -c vsids -c lrb -c glucose,mlr --time 60s --seeds 3 --out runs/first
  satlab compare benchmarks/ -c lrb --solver 'kissat=kissat {}' --solver 'mini=minisat {} {model}'
  satlab compare paper.toml --slurm --sbatch '--partition=short' --detach`,
	}
	flags := c.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&comparison.Configs, "config", "c", nil, "`SPEC` or solver name to run; repeatable, and the first is the baseline")
	flags.StringArrayVar(&comparison.Solvers, "solver", nil, "outside solver as `NAME=COMMAND`, with {} for the instance; repeatable")
	addLimitFlags(c, &comparison.Limits)
	flags.Var(seedFlag(&comparison.Seed), "seed", "first seed; 0, the default, is the instance as written")
	flags.Var(countFlag(&comparison.Seeds), "seeds", "number of seeds, each a shuffle that all configurations share (default 1)")
	flags.VarP(countFlag(&comparison.Jobs), "jobs", "j", "runs at once (default: one for each processor)")
	flags.StringVar(&comparison.Folder, "out", "", "the experiment's `FOLDER`, resumed if it exists (default: one under runs/)")
	flags.BoolVar(&comparison.Retry, "retry", false, "make crashed runs again")
	flags.BoolVar(&comparison.MixBuilds, "mix-builds", false, "accept stored runs from another build of a solver")
	output := addOutputFlags(c)
	cluster.add(c)
	_ = c.RegisterFlagCompletionFunc("config", completeSpec)

	c.RunE = func(c *cobra.Command, args []string) (err error) {
		if comparison.Instances, err = applyExperimentFile(c.Flags(), args); err != nil {
			return err
		}
		if comparison.Slurm, err = cluster.get(c); err != nil {
			return err
		}
		ctx, stop := interruptible(c)
		defer stop()
		return experiments.Compare(ctx, comparison, output())
	}
	return c
}

type clusterFlags struct {
	enabled bool
	sbatch  []string
	slurm   experiments.Slurm
}

func (f *clusterFlags) add(c *cobra.Command) {
	c.Flags().BoolVar(&f.enabled, "slurm", false, "make the runs on a Slurm cluster")
	c.Flags().StringArrayVar(&f.sbatch, "sbatch", nil, "the site's `OPTIONS` for sbatch; repeatable")
	c.Flags().Var(countFlag(&f.slurm.RunsPerTask), "runs-per-task", "runs in each task of the job array (default: about 64 tasks)")
	c.Flags().BoolVar(&f.slurm.Detach, "detach", false, `return after submitting; "satlab collect" gets the results`)
}

func (f *clusterFlags) get(c *cobra.Command) (*experiments.Slurm, error) {
	if !f.enabled {
		// --slurm=false runs a cluster's experiment file here.
		if !c.Flags().Changed("slurm") && (len(f.sbatch) > 0 || f.slurm.RunsPerTask > 0 || f.slurm.Detach) {
			return nil, errors.New("--sbatch, --runs-per-task and --detach need --slurm")
		}
		return nil, nil
	}
	for _, text := range f.sbatch {
		options, err := shellquote.Split(text)
		if err != nil {
			return nil, fmt.Errorf("--sbatch %q has an unfinished quote; close it", text)
		}
		f.slurm.Options = append(f.slurm.Options, options...)
	}
	return &f.slurm, nil
}
