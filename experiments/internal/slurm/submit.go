package slurm

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/satlab/satlab/experiments/internal/atomicfile"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/worker"
)

// Options say how to submit.
type Options struct {
	Sbatch      []string // the site's own options
	RunsPerTask int      // 0 chooses
	AtOnce      int      // tasks of one array; 0 leaves it to Slurm
}

// Submit sends the jobs off, and returns their batch and the number of tasks.
func Submit(ctx context.Context, folder string, jobs []run.Job, options Options) (b Batch, tasks int, err error) {
	if folder, err = filepath.Abs(folder); err != nil {
		return "", 0, err
	}
	b = Batch(filepath.Join(folder, "slurm", batchPrefix+strings.ToLower(rand.Text()[:10])))
	perTask, need := options.RunsPerTask, needOf(jobs)
	if perTask == 0 {
		perTask = runsPerTask(len(jobs), need.time)
	}
	for chunk := range slices.Chunk(jobs, perTask) {
		if err == nil {
			err = b.writeJobs(tasks, chunk)
		}
		tasks++
	}
	if err == nil {
		err = b.writeProgram()
	}

	for first, size := 0, maxArraySize(ctx); err == nil && first < tasks; first += size {
		arguments := b.sbatchArguments(min(size, tasks-first), first, min(perTask, len(jobs)), need, options)
		if _, err = call(ctx, "sbatch", arguments...); err != nil && first > 0 {
			return b, first, fmt.Errorf("%w; %d tasks were submitted, and the same command collects them and submits the rest", err, first)
		}
	}
	if err != nil && ctx.Err() == nil {
		_ = os.RemoveAll(string(b))
	}
	return b, tasks, err
}

// need is the most that any one run takes.
type need struct {
	time time.Duration // 0 if unknown
	cpus int
}

func needOf(jobs []run.Job) need {
	most := need{cpus: 1}
	for _, job := range jobs {
		most = need{max(most.time, job.ExpectedTime()), max(most.cpus, job.Config.Threads())}
	}
	return most
}

// runsPerTask makes enough tasks to fill a share of a cluster, and none too long for a usual partition.
func runsPerTask(runs int, limit time.Duration) int {
	const wantedTasks, longestTask = 64, 4 * time.Hour
	perTask := (runs + wantedTasks - 1) / wantedTasks
	if limit > 0 {
		perTask = min(perTask, max(1, int(longestTask/limit)))
	}
	return perTask
}

// writeProgram copies satlab itself, so that a rebuild cannot reach tasks that are still queued.
func (b Batch) writeProgram() error {
	self, err := run.Self()
	if err != nil {
		return err
	}
	source, err := os.Open(self)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	if err := atomicfile.Write(b.program(), func(w io.Writer) error { _, err := io.Copy(w, source); return err }); err != nil {
		return err
	}
	if err := os.Chmod(b.program(), 0o755); err != nil {
		return err
	}
	command := shellquote.Join(b.program(), TaskArgument, string(b))
	return atomicfile.WriteText(b.script(), "#!/bin/sh\nexec "+command+` "$(($1 + SLURM_ARRAY_TASK_ID))"`+"\n")
}

// sbatchArguments puts the site's options after those that they may override.
// MaxArraySize bounds the index, so every array starts at 0 and the script gets an offset.
func (b Batch) sbatchArguments(tasks, offset, perTask int, need need, options Options) []string {
	arguments := []string{"--ntasks=1", "--open-mode=append", "--output=" + strings.ReplaceAll(string(b), "%", "%%") + "/%A_%a.log"}
	if need.cpus > 1 {
		arguments = append(arguments, fmt.Sprint("--cpus-per-task=", need.cpus))
	}
	if need.time > 0 {
		const overheadPerRun, spareMinutes = 10, 5 // seconds and minutes
		minutes := float64(perTask)*(1.25*need.time.Seconds()+overheadPerRun)/60 + spareMinutes
		arguments = append(arguments, fmt.Sprintf("--time=%.0f", minutes))
	}
	array := fmt.Sprintf("--array=0-%d", tasks-1)
	if options.AtOnce > 0 {
		array += "%" + strconv.Itoa(options.AtOnce)
	}
	return slices.Concat(arguments, options.Sbatch, []string{"--parsable", "--job-name=" + b.Name(), array, b.script(), strconv.Itoa(offset)})
}

func maxArraySize(ctx context.Context) int {
	const slurmDefault = 1001
	config, _ := call(ctx, "scontrol", "show", "config")
	if match := regexp.MustCompile(`MaxArraySize\s*=\s*(\d+)`).FindStringSubmatch(config); match != nil {
		if size, _ := strconv.Atoi(match[1]); size > 0 {
			return size
		}
	}
	return slurmDefault
}

// Queued returns why each of the batch's jobs is where it is in the queue; none when all have ended.
func (b Batch) Queued(ctx context.Context) (reasons []string, err error) {
	listing, err := call(ctx, "squeue", "--noheader", "--all", "--name="+b.Name(), "--format=%T:%r")
	return strings.FieldsFunc(listing, func(r rune) bool { return r == '\n' }), err
}

// LastComplaint returns ": " and the last line of the first log that has any, or nothing.
func (b Batch) LastComplaint() string {
	entries, _ := os.ReadDir(string(b))
	for _, entry := range entries {
		if text, _ := os.ReadFile(b.path(entry.Name())); len(text) > 0 {
			return worker.LastLine(text)
		}
	}
	return ""
}

func call(ctx context.Context, program string, arguments ...string) (string, error) {
	output, err := exec.CommandContext(ctx, program, arguments...).Output()
	if exit, failed := errors.AsType[*exec.ExitError](err); failed {
		return "", fmt.Errorf("%s failed: %s", program, strings.Join(strings.Fields(string(exit.Stderr)), " "))
	} else if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not on the PATH; use Slurm from a login node of the cluster", program)
	}
	return string(output), err
}
