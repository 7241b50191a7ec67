package slurm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"

	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/runner"
)

// TaskArgument is the first argument of a program that is to be a task. The batch and the task's number follow.
const TaskArgument = "__task"

// ServeTask makes a task's runs one by one, and appends each record to its file. A
// requeued task goes on after those that are there.
func ServeTask(ctx context.Context, arguments []string) error {
	if len(arguments) != 2 {
		return errors.New("a task needs its batch and its number")
	}
	b := Batch(arguments[0])
	task, err := strconv.Atoi(arguments[1])
	if err != nil {
		return err
	}
	jobs, err := b.readJobs(task)
	if err != nil {
		return fmt.Errorf("%w; the experiment's folder must be on a file system that the nodes share", err)
	}
	results, err := os.OpenFile(b.results(task), os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = results.Close() }()
	if _, err := results.WriteString("\n"); err != nil { // ends a line that was cut short
		return err
	}
	earlier, err := new(Reader).readFile(b.results(task))
	if err != nil {
		return err
	}
	done := map[run.Key]bool{}
	for _, record := range earlier {
		done[record.Key] = true
	}
	jobs = slices.DeleteFunc(jobs, func(job run.Job) bool { return done[job.Key()] })
	return runner.Run(ctx, jobs, 1, func(record *run.Record) error {
		if err := json.NewEncoder(results).Encode(record); err != nil {
			return err
		}
		return results.Sync()
	})
}
