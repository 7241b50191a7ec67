// Package solving takes one instance from its bytes to an answer, under limits that
// hold while reading too. It is the same for "solve" and for every run of an experiment.
package solving

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/satlab/satlab/analysis"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/internal/textfile"
	"github.com/satlab/satlab/internal/usage"
)

// Task is one instance and how to solve it.
type Task struct {
	Input       io.Reader
	Name        string
	Config      core.Config // its seed also shuffles the instance
	Limits      core.Limits
	Observation *analysis.Observation // may be nil
	Warn        func(string)
	Loaded      func() error // if not nil, called between reading and solving
}

// Outcome is what came of a task.
type Outcome struct {
	core.Result
	Measures analysis.Measures
	Written  *cnf.Formula // as in the input; nil if a limit came first
	Solved   *cnf.Formula // as shuffled; the model is about its variables

	// CPU leaves out decompressing and shuffling, which an outside solver is spared, and the
	// start of the process, most of which goes to libraries that a search does not use.
	CPU     time.Duration
	LoadCPU time.Duration // the part before the search

	PeakMemory int64 // of the process, up to the answer
}

// ReadError marks a fault in the input.
type ReadError struct{ error }

// Solve runs the task. If reading or a heuristic overruns a limit, Solve returns
// without it, so the process should end soon after.
func Solve(ctx context.Context, task Task) (Outcome, error) {
	const pollEvery, grace = 50 * time.Millisecond, 500 * time.Millisecond
	a := &attempt{Task: task}
	a.untimed.Store(int64(usage.CPUTime())) // starting the process
	deferFirstCollection()
	done := make(chan error, 1)
	go func() { done <- a.run(ctx) }()
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	var overdue time.Duration
	for start := time.Now(); ; {
		select {
		case err := <-done:
			a.outcome.PeakMemory = usage.PeakMemory()
			return a.outcome, err
		case <-ticker.C:
		}
		stop := a.overrun(ctx, time.Since(start))
		if stop == core.NotStopped || a.finished.Load() {
			continue
		}
		// The engine stops by itself, with its counters, if it is given a moment.
		if overdue += pollEvery; overdue > grace || !a.searching.Load() {
			return Outcome{Result: core.Result{Stop: stop}, CPU: a.cpu(), PeakMemory: usage.PeakMemory()}, nil
		}
	}
}

// deferFirstCollection spares a short run the collections that loading would set off,
// none of which frees anything. After the first, the pace is the usual one again.
func deferFirstCollection() {
	const percent = 3200 // the first is due at 4 MiB for every 100
	usual := debug.SetGCPercent(percent)
	runtime.AddCleanup(new([32]byte), func(usual int) { debug.SetGCPercent(usual) }, usual)
}

type attempt struct {
	Task
	outcome             Outcome
	untimed             atomic.Int64 // nanoseconds of CPU time
	searching, finished atomic.Bool
}

func (a *attempt) cpu() time.Duration { return usage.CPUTime() - time.Duration(a.untimed.Load()) }

// WallLimit is when a run that hardly computes is given up. It is generous, so that load on the machine never triggers it.
func WallLimit(cpu time.Duration) time.Duration { return min(cpu, 1<<57)*20 + time.Minute }

func (a *attempt) overrun(ctx context.Context, wall time.Duration) core.Stop {
	switch limits := a.Limits; {
	case ctx.Err() != nil:
		return core.Cancelled
	case limits.Memory > 0 && usage.PeakMemory() > limits.Memory:
		return core.MemoryLimit
	case limits.Time > 0 && (a.cpu() > limits.Time || wall > WallLimit(limits.Time)):
		return core.TimeLimit
	}
	return core.NotStopped
}

func (a *attempt) offTheClock(work func()) {
	start := usage.CPUTime()
	work()
	a.untimed.Add(int64(usage.CPUTime() - start))
}

type untimedReader struct {
	attempt *attempt
	source  io.Reader
}

func (r untimedReader) Read(p []byte) (n int, err error) {
	r.attempt.offTheClock(func() { n, err = r.source.Read(p) })
	return n, err
}

func (a *attempt) run(ctx context.Context) error {
	o := &a.outcome
	defer func() { o.CPU = a.cpu() }()
	if err := a.read(); err != nil {
		return ReadError{err}
	}
	if a.Loaded != nil {
		if err := a.Loaded(); err != nil {
			return err
		}
	}
	a.offTheClock(func() { o.Solved = o.Written.Shuffle(a.Config.Seed) })
	if a.Observation != nil {
		a.Config.Observers = a.Observation.Attach
	}
	solver, err := core.NewSolver(o.Solved, a.Config)
	if err != nil {
		return err
	}
	limits := a.Limits
	if o.LoadCPU = a.cpu(); limits.Time > 0 {
		limits.Time = max(limits.Time-o.LoadCPU, 1)
	}
	a.searching.Store(true)
	o.Result, err = solver.Solve(ctx, limits)
	if a.finished.Store(true); err == nil && a.Observation != nil {
		a.offTheClock(func() { o.Measures = a.Observation.Measures() })
	}
	return err
}

func (a *attempt) read() (err error) {
	var text io.Reader
	var packed bool
	a.offTheClock(func() { text, packed, err = textfile.Unpack(a.Input) })
	if err != nil {
		return fmt.Errorf("%s: %w", a.Name, err)
	}
	if packed {
		text = untimedReader{a, text}
	}
	var warnings []string
	a.outcome.Written, warnings, err = cnf.Read(text, a.Name)
	for _, warning := range warnings {
		a.Warn(warning)
	}
	return err
}
