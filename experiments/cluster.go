package experiments

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/score"
	"github.com/satlab/satlab/experiments/internal/slurm"
	"github.com/satlab/satlab/experiments/internal/store"
)

// Collect stores what a cluster's tasks have handed back, lists the runs that are still
// missing, and reports on the rest. It submits nothing.
func Collect(ctx context.Context, path string, out Output) (err error) {
	if err := out.check(); err != nil {
		return err
	}
	if err := store.Check(path); err != nil {
		return err
	}
	f, err := openFolder(path, out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.store.Close()) }()
	if len(f.experiment.Configs) == 0 {
		return errNoRuns(path)
	}
	queue, err := f.collect(ctx)
	if err != nil {
		return err
	}
	missing, err := f.missing()
	if err != nil {
		return err
	}
	for _, job := range missing {
		out.note("missing: %s on %s, seed %d", job.Config.Name, job.Instance.Path, job.Seed)
	}
	switch {
	case queue.unknown != nil:
		out.warn("cannot tell whether tasks are still queued: %v", queue.unknown)
	case len(f.batches) > 0:
		out.note("tasks are still queued or running; collect again later")
	case len(missing) > 0:
		out.note("no task is left; the command that submitted them submits what is missing")
	}
	return f.presentStored(briefly)
}

// queueState is what Slurm says of the open batches.
type queueState struct {
	reasons []string
	unknown error
}

// collect stores the results of all open batches, and closes those whose jobs have ended.
func (f *folder) collect(ctx context.Context) (queue queueState, err error) {
	var open []slurm.Batch
	for _, batch := range f.batches {
		reasons, queueErr := batch.Queued(ctx) // before reading, so that nothing arrives in between
		records, err := f.results.Read(batch)
		if err == nil {
			err = f.add(records...)
		}
		if err != nil {
			return queue, err
		}
		if queueErr != nil || len(reasons) > 0 {
			open, queue.reasons, queue.unknown = append(open, batch), append(queue.reasons, reasons...), queueErr
		} else if err := batch.Close(); err != nil {
			return queue, err
		}
	}
	f.batches = open
	return queue, nil
}

// runOnCluster waits for tasks from before, and submits what they leave missing. Runs
// that a cancelled or lost task took with it are submitted again, as long as that helps.
func (f *folder) runOnCluster(ctx context.Context, asked *run.Experiment, cluster Slurm, atOnce int) error {
	const mostSubmissions = 3
	if asked.Listed == nil {
		f.announce(asked, len(asked.Missing()))
	}
	if cluster.Detach && len(f.batches) > 0 {
		f.out.warn("nothing was submitted, as tasks of %s may still be queued; run this again when they have ended", f.batches[0].Name())
		return nil
	}
	if err := f.await(ctx, asked); err != nil {
		return err
	}
	for submission, jobs := 1, asked.Missing(); len(jobs) > 0; submission++ {
		batch, tasks, err := slurm.Submit(ctx, f.path, jobs, slurm.Options{Sbatch: cluster.Options, RunsPerTask: cluster.RunsPerTask, AtOnce: atOnce})
		if err != nil {
			return err
		}
		f.batches = append(f.batches, batch)
		if err := f.handOverRepeats(jobs); err != nil {
			return err
		}
		f.out.note("submitted %s in %s as %s", score.Count(len(jobs), "run"), score.Count(tasks, "task"), batch.Name())
		if cluster.Detach {
			f.out.note("get the results with: satlab collect %s", shellquote.Join(f.path))
			return nil
		}
		if err := f.await(ctx, asked); err != nil {
			return err
		}
		submitted := len(jobs)
		if jobs = asked.Missing(); len(jobs) > 0 && (submission == mostSubmissions || submission > 1 && len(jobs) == submitted) {
			return fmt.Errorf("%s did not come back, and the same command submits them again; see the logs in %s%s",
				score.Count(len(jobs), "run"), batch, batch.LastComplaint())
		} else if len(jobs) > 0 {
			f.out.warn("%s did not come back, from tasks that were cancelled or lost", score.Count(len(jobs), "run"))
		}
	}
	return nil
}

// await polls ever more slowly, to spare the scheduler.
func (f *folder) await(ctx context.Context, asked *run.Experiment) error {
	const firstPause, longestPause, mostFailures = 500 * time.Millisecond, 30 * time.Second, 10
	if len(f.batches) == 0 {
		return nil
	}
	bar := f.out.startProgress(len(asked.Missing()))
	f.out.Log = bar
	defer func() { f.out.Log = bar.finish() }()
	for pause, failures := firstPause, 0; len(f.batches) > 0; pause = min(pause+pause/8, longestPause) {
		cancel := "scancel --name=" + f.batches[0].Name()
		select {
		case <-ctx.Done():
			return fmt.Errorf("interrupted, but the tasks go on; the same command waits for them, and %q ends them", cancel)
		case <-time.After(pause):
		}
		stored := len(asked.Records)
		queue, err := f.collect(ctx)
		bar.advance(len(asked.Records) - stored)
		if failures++; queue.unknown == nil {
			failures = 0
		}
		switch {
		case err != nil:
			return err
		case failures == mostFailures:
			return fmt.Errorf("%w; the tasks go on, and the same command waits for them", queue.unknown)
		case strings.Contains(strings.Join(queue.reasons, " "), "PartitionTimeLimit"):
			return fmt.Errorf("the tasks ask for more time than the partition allows; run %q, then lower --runs-per-task or give --sbatch=--time=MINUTES", cancel)
		}
	}
	return nil
}
