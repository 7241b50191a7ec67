package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/experiments/internal/atomicfile"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/internal/checker"
	"github.com/satlab/satlab/internal/solving"
)

// Placeholders in an outside solver's command.
const (
	InstancePlaceholder = "{}"
	ProofPlaceholder    = "{proof}"
	ThreadsPlaceholder  = "{threads}" // filled in before the command is stored
	modelPlaceholder    = "{model}"
	seedPlaceholder     = "{seed}"
)

// scratch is the folder of one run of an outside solver.
type scratch string

func (s scratch) instance() string { return filepath.Join(string(s), "instance.cnf") }
func (s scratch) model() string    { return filepath.Join(string(s), "model") }
func (s scratch) proof() string    { return filepath.Join(string(s), "proof") }
func (s scratch) stdout() string   { return filepath.Join(string(s), "stdout") }
func (s scratch) stderr() string   { return filepath.Join(string(s), "stderr") }

// ErrInterrupted is the failure of a worker that was told to stop.
var ErrInterrupted = errors.New("a signal interrupted it")

// runOutside hands the solver a plain, strict copy of the instance, so that it needs no
// decompressor and meets the same shuffle as every other configuration.
func runOutside(ctx context.Context, job run.Job, input io.Reader, record *run.Record, stdout io.Writer) error {
	problem, warnings, err := solving.Read(input, job.Instance.Path)
	if err != nil {
		record.Status, record.Detail = run.Unreadable, err.Error()
		return nil
	}
	if record.Warnings = warnings; job.WantHash {
		record.GBDHash = gbdHash(problem)
	}
	if job.Seed != 0 {
		problem = problem.Shuffle(job.Seed).Renamed()
	}

	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	folder, err := os.MkdirTemp("", "satlab-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	files := scratch(folder)
	if err := atomicfile.Write(files.instance(), problem.Write); err != nil {
		return err
	}
	incremental := problem.Incremental
	end, err := execute(ctx, job, files, record)
	if ctx.Err() != nil {
		return ErrInterrupted
	}
	if err == nil {
		err = judge(files, end, incremental, record)
	}
	if err != nil {
		return err
	}
	return certify(ctx, job, record, stdout, func() error { return files.checkProof(ctx) })
}

// problem reads the instance again, so that the solver did not have to share the memory with it.
func (s scratch) problem() (*cnf.Problem, error) {
	file, err := os.Open(s.instance())
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	problem, _, err := cnf.ReadProblem(file, s.instance())
	return problem, err
}

func (s scratch) checkProof(ctx context.Context) error {
	problem, err := s.problem()
	if err != nil {
		return err
	}
	if problem.Incremental {
		return errors.New("an outside solver's proof does not say which query of iCNF it answers")
	}
	proof, err := os.Open(s.proof())
	if errors.Is(err, os.ErrNotExist) {
		return &checker.Rejection{Reason: "it wrote none to " + ProofPlaceholder}
	} else if err != nil {
		return err
	}
	defer func() { _ = proof.Close() }()
	_ = os.RemoveAll(string(s)) // now, in case the check is killed
	result, err := checker.Check(ctx, problem.Formula, proof, checker.Options{})
	if err == nil && result.Kind == checker.Model {
		return &checker.Rejection{Reason: "it is a model of the formula"}
	}
	return err
}

// ending is how an outside solver's process ended.
type ending struct {
	limit run.Status // the limit that it was killed for, if any
	state *os.ProcessState
}

func execute(ctx context.Context, job run.Job, files scratch, record *run.Record) (ending, error) {
	fill := strings.NewReplacer(
		InstancePlaceholder, files.instance(), modelPlaceholder, files.model(), ProofPlaceholder, files.proof(),
		seedPlaceholder, strconv.FormatUint(job.Seed, 10))
	command := exec.Command(job.Config.Command[0])
	for _, argument := range job.Config.Command[1:] {
		command.Args = append(command.Args, fill.Replace(argument))
	}
	// Files, not pipes: a process that the solver leaves behind cannot keep us waiting.
	for path, stream := range map[string]*io.Writer{files.stdout(): &command.Stdout, files.stderr(): &command.Stderr} {
		file, err := os.Create(path)
		if err != nil {
			return ending{}, err
		}
		defer func() { _ = file.Close() }()
		*stream = file
	}

	family, err := startFamily(command)
	start := time.Now()
	if err != nil {
		return ending{}, fmt.Errorf("cannot start the solver %s: %w", job.Config.Name, err)
	}
	exited := make(chan struct{})
	go func() {
		_ = command.Wait() // the state says more
		close(exited)
	}()
	limit, peak := supervise(ctx, family, job.Limits, exited)
	record.Wall = time.Since(start)
	family.kill()
	<-exited
	record.CPU, record.PeakMemory = family.finish()
	record.PeakMemory, record.Method = max(record.PeakMemory, peak), familyMethod
	return ending{limit, command.ProcessState}, nil
}

// supervise waits for the solver to exit or reach a limit. Without one on wall time, a solver that stops
// computing for as long as its time limit is out of time too, which no load on the machine can cause.
func supervise(ctx context.Context, family *family, limits run.Limits, exited <-chan struct{}) (limit run.Status, peak int64) {
	const pollEvery, leastPatience = 25 * time.Millisecond, 2 * time.Second
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	start := time.Now()
	lastCPU, lastProgress := time.Duration(0), start
	for {
		select {
		case <-exited:
			return "", peak
		case <-ctx.Done():
			return run.Timeout, peak
		case <-ticker.C:
		}
		cpu, memory := family.sample()
		if peak = max(peak, memory); cpu > lastCPU {
			lastCPU, lastProgress = cpu, time.Now()
		}
		switch {
		case limits.Memory > 0 && memory > limits.Memory:
			return run.Memout, peak
		case limits.Time > 0 && cpu > limits.Time, time.Since(start) > cmp.Or(limits.Wall, solving.WallLimit(limits.Time)),
			limits.Wall == 0 && time.Since(lastProgress) > max(limits.Time, leastPatience):
			return run.Timeout, peak
		}
	}
}

// judge believes an answer only from a solver that ended in good order, and a model only after checking it.
func judge(files scratch, end ending, incremental bool, record *run.Record) error {
	var said claim
	for _, path := range []string{files.stdout(), files.model()} {
		if err := said.readFile(path, path == files.model()); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	record.Stats = said.stats
	switch {
	case end.limit != "":
		record.Status = end.limit
	case !slices.Contains([]int{0, 10, 20}, end.state.ExitCode()) || len(said.verdicts) == 0:
		record.Status, record.Detail = run.Crash, fmt.Sprintf("no answer that counts; %s", end.state)
		if complaint, err := os.ReadFile(files.stderr()); err == nil {
			record.Detail += LastLine(complaint)
		}
	case incremental:
		return judgeQueries(files, record)
	case said.verdicts[checker.Satisfiable] && said.verdicts[checker.Unsatisfiable]:
		record.Status, record.Detail = run.Wrong, "it said both satisfiable and unsatisfiable"
	case said.verdicts[checker.Unsatisfiable]:
		record.Status = run.Unsat
	case !said.verdicts[checker.Satisfiable]:
		record.Status, record.Detail = run.Timeout, "it gave up"
	case !said.hasModel:
		record.Status, record.Unchecked = run.Sat, true
	default:
		return said.checkModel(files, record)
	}
	return nil
}

// LastLine returns ": " and the last line of a program's complaints, or nothing if there are none.
func LastLine(stderr []byte) string {
	const longest = 300
	text := strings.TrimSpace(string(stderr))
	if text == "" {
		return ""
	}
	return fmt.Sprintf(": %.*s", longest, text[strings.LastIndexByte(text, '\n')+1:])
}
