package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/satlab/satlab/experiments/internal/instances"
	"github.com/satlab/satlab/experiments/internal/report"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/runner"
	"github.com/satlab/satlab/experiments/internal/score"
	"github.com/satlab/satlab/internal/version"
)

// Compare makes the runs that the folder lacks, stores each as it ends, writes runs.csv
// and report.html, and prints the summary and the verdicts. Stopped at any moment, it
// goes on where it was when called again.
func Compare(ctx context.Context, c Comparison, out Output) error {
	if err := out.check(); err != nil {
		return err
	}
	asked, err := c.plan(out)
	if err != nil {
		return err
	}
	return c.execute(ctx, asked, out, func(f *folder) error { return f.present(asked, briefTables, false) })
}

var briefTables = []string{report.SummaryTable, report.MeasuresTable, report.VerdictsTable}

// execute fills in the grid's instances, makes its missing runs, and then has them presented.
func (c Comparison) execute(ctx context.Context, asked *run.Experiment, out Output, present func(*folder) error) (err error) {
	if !serving {
		return errors.New("experiments.ServeIfChild must be called at the start of main")
	}
	path, err := c.folder(asked.Limits)
	if err != nil {
		return err
	}
	if asked.Instances, err = findInstances(c.Instances, out); err != nil {
		return err
	}
	f, err := openFolder(path, out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.store.Close()) }()
	if err := f.prepare(ctx, c, asked); err != nil {
		return err
	}

	if c.Slurm != nil {
		err = f.runOnCluster(ctx, asked, *c.Slurm, c.Jobs)
	} else {
		err = f.runHere(ctx, asked, c.atOnce(asked, out))
	}
	switch {
	case err != nil:
		_ = f.writeRuns() // the first failure is the one to report
		return err
	case c.Slurm != nil && c.Slurm.Detach && len(asked.Missing()) > 0:
		return f.writeRuns()
	}
	return present(f)
}

// atOnce leaves each thread a processor, unless the user says otherwise.
func (c Comparison) atOnce(asked *run.Experiment, out Output) int {
	processors, threads := runtime.GOMAXPROCS(0), asked.MostThreads()
	jobs := cmp.Or(c.Jobs, max(processors/threads, 1))
	if asked.Limits.Wall > 0 && jobs > processors/threads && len(asked.Missing()) > 0 {
		out.warn("%s of %s at once must take turns on %s, which distorts wall times; lower --jobs or --threads",
			score.Count(jobs, "run"), score.Count(threads, "thread"), score.Count(processors, "processor"))
	}
	return jobs
}

func findInstances(paths []string, out Output) ([]run.Instance, error) {
	if len(paths) == 0 {
		return nil, nil
	}
	found, err := instances.Find(paths)
	if err != nil {
		return nil, err
	}
	if n := len(found.Skipped); n > 0 {
		out.note("passing over %s not named *.cnf, *.icnf or *.dimacs, such as %s", score.Count(n, "file"), found.Skipped[0])
	}
	return found.Instances, nil
}

// prepare enters what is asked into the folder, unless it would mix with runs that are not comparable.
func (f *folder) prepare(ctx context.Context, c Comparison, asked *run.Experiment) error {
	all := f.experiment
	if _, err := f.collect(ctx); err != nil {
		return err
	}
	if len(all.Records) == 0 && len(f.batches) == 0 { // nothing to protect, so a mistyped first command leaves no trace
		all.Limits, all.Instances, all.Configs, all.Seeds, all.Invocations = asked.Limits, nil, nil, nil, nil
	}
	if asked.Instances == nil {
		paths, err := instances.WriteSuite(filepath.Join(f.path, "instances"))
		if err == nil {
			asked.Instances, err = findInstances(paths, f.out)
		}
		if err != nil {
			return err
		}
	}
	changed, err := all.Include(asked)
	if err != nil {
		return fmt.Errorf("%s: %w; to start afresh, choose another --out", f.path, err)
	}
	if program := otherBuild(all, asked.Configs); program != "" && !c.MixBuilds {
		return fmt.Errorf("%s: its runs were made by another build of %s; choose another --out, or add --mix-builds", f.path, program)
	}
	for _, path := range changed {
		f.out.warn("%s has changed, so its earlier runs no longer count", path)
	}
	asked.Records, asked.GBDHashes = all.Records, all.GBDHashes
	if err := f.forgetRepeats(asked, c.Retry); err != nil {
		return err
	}
	all.Invocations = append(all.Invocations, run.Invocation{
		Started: time.Now().UTC().Format(time.RFC3339), Version: version.String(), Machine: run.Machine(),
		Command: strings.Join(quoteWhereNeeded(os.Args), " "),
	})
	asked.Invocations = all.Invocations
	return f.store.SaveGrid(all)
}

// otherBuild returns a program of the configurations that has stored runs from another build, or "".
func otherBuild(stored *run.Experiment, configs []run.Config) string {
	builds := map[string]string{}
	for _, config := range configs {
		builds[run.Program(config.Identity)] = config.Build
	}
	for _, r := range stored.Records {
		if build, inUse := builds[run.Program(r.Identity)]; inUse && build != r.Build {
			return run.Program(r.Identity)
		}
	}
	return ""
}

// forgetRepeats removes the runs that are to be made again: those with a proof still to check, and crashes if wanted.
func (f *folder) forgetRepeats(asked *run.Experiment, crashes bool) error {
	var keys []run.Key
	unverified := 0
	for cell := range asked.Cells() {
		switch r := cell.Record; {
		case r == nil:
		case r.Refutes() && cell.Config.Check && !r.Verified:
			unverified++
			fallthrough
		case r.Status == run.Crash && crashes:
			keys = append(keys, r.Key)
			delete(asked.Records, r.Key)
		}
	}
	if unverified > 0 {
		f.out.note("making %s again, to check the proofs", score.Count(unverified, "unsatisfiable run"))
	}
	return f.store.Remove(keys)
}

func (f *folder) runHere(ctx context.Context, asked *run.Experiment, atOnce int) error {
	jobs := asked.Missing()
	f.announce(asked, len(jobs))
	bar := f.out.startProgress(len(jobs))
	f.out.Log = bar // warnings go above the bar
	err := runner.Run(ctx, jobs, atOnce, func(r *run.Record) error {
		defer bar.advance(1)
		return f.add(r)
	})
	f.out.Log = bar.finish()
	if ctx.Err() != nil {
		return fmt.Errorf("interrupted with %s to go; the finished ones are stored in %s, and the same command goes on from them",
			score.Count(len(asked.Missing()), "run"), f.path)
	}
	return err
}

func (f *folder) announce(asked *run.Experiment, missing int) {
	f.out.note("%s: %s, %s, %s, %s; %s to make", f.path, score.Count(len(asked.Instances), "instance"),
		score.Count(len(asked.Configs), "configuration"), score.Count(len(asked.Seeds), "seed"), asked.Limits, score.Count(missing, "run"))
}
