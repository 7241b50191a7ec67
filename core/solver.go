package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/core/internal/drat"
)

// Config is how a solver is set up.
type Config struct {
	// Heuristics is called once, when the formula is loaded.
	Heuristics func(*Search) Heuristics
	// Observers, unless nil, is called next. They hear each event after the heuristics,
	// in every mode, and nothing that they do is counted in the ticks.
	Observers func(*Search) []Listener
	// Seed is the source of [Search.NewRand].
	Seed uint64
	// Proof, unless nil, receives a DRAT proof in the input's variable names.
	Proof       io.Writer
	BinaryProof bool
}

// Status is an answer.
type Status int

// The answers. Each is the exit code that the SAT Competition gives it.
const (
	Unknown       Status = 0
	Satisfiable   Status = 10
	Unsatisfiable Status = 20
)

// String returns the answer as the SAT Competition spells it.
func (s Status) String() string {
	switch s {
	case Satisfiable:
		return "SATISFIABLE"
	case Unsatisfiable:
		return "UNSATISFIABLE"
	default:
		return "UNKNOWN"
	}
}

// Result is the outcome of one call.
type Result struct {
	Status Status
	Model  []bool // if satisfiable: each variable's value, checked against the input
	Failed []Lit  // if unsatisfiable: assumptions that suffice for it
	Stop   Stop   // if unknown
	Stats  Stats
}

// Solver decides one formula. It is not safe for concurrent use.
type Solver struct {
	search *Search
	broken error
}

// NewSolver loads a formula.
func NewSolver(f *cnf.Formula, config Config) (solver *Solver, err error) {
	defer catch(&err)
	s := &Search{
		assignment: newAssignment(f.NumVars()),
		analysis:   newAnalysis(f.NumVars()),
		formula:    f,
		seed:       config.Seed,
	}
	if config.Proof != nil {
		s.proof = drat.NewWriter(config.Proof, f, config.BinaryProof)
	}
	s.analysis.reserveLevels(f.NumVars())
	s.load()
	var h Heuristics
	if config.Heuristics != nil {
		h = config.Heuristics(s)
	}
	s.adopt(h)
	if config.Observers != nil {
		s.observe(config.Observers)
		s.adopt(h)
	}
	return &Solver{search: s}, nil
}

// Solve searches for a model in which the assumptions are true. It can be called
// again, with other limits and assumptions, and keeps what it has learnt. A limit or a
// cancelled context gives [Unknown], not an error; after an error every call fails.
func (solver *Solver) Solve(ctx context.Context, limits Limits, assumptions ...Lit) (Result, error) {
	for _, l := range assumptions {
		if int(l.Var()) >= solver.search.NumVars() {
			return Result{}, fmt.Errorf("variable %d is assumed, but the formula has only %d", l.Var(), solver.search.NumVars())
		}
	}
	var result Result
	if solver.broken == nil {
		result, solver.broken = solver.search.solve(ctx, limits, assumptions)
	}
	if solver.broken != nil {
		return Result{Stats: solver.search.stats}, solver.broken
	}
	return result, nil
}

// Close closes each heuristic and observer that is an [io.Closer]. The solver is of no use afterwards.
func (solver *Solver) Close() (err error) {
	for _, closer := range solver.search.closers {
		err = errors.Join(err, closer.Close())
	}
	solver.search.closers, solver.broken = nil, cmp.Or(solver.broken, errors.New("the solver is closed"))
	return err
}

func (s *Search) solve(ctx context.Context, limits Limits, assumptions []Lit) (result Result, err error) {
	defer catch(&err)
	s.decisions.assumptions, s.decisions.failed = assumptions, nil
	s.analysis.reserveLevels(s.NumVars() + len(assumptions))
	s.startBudget(ctx, limits)

	result = Result{Status: s.run(), Failed: s.decisions.failed, Stop: s.budget.stopped}
	if result.Status == Satisfiable {
		if result.Model, err = s.checkedModel(); err != nil {
			return result, err
		}
	}
	s.backjump(0)
	result.Stats, s.ticksBeforeCall = s.stats, s.stats.Ticks
	s.proof.Flush()
	if err := s.proof.Err(); err != nil {
		return result, proofError(err)
	}
	return result, nil
}

func (s *Search) checkedModel() ([]bool, error) {
	model := make([]bool, s.NumVars())
	for v := range model {
		model[v] = s.IsTrue(Var(v).Lit(true))
	}
	if clause := s.formula.Falsified(func(l Lit) bool { return model[l.Var()] == l.Positive() }); clause >= 0 {
		return nil, fmt.Errorf("the model falsifies clause %d of the input; a heuristic changed the solver's slices, or this is a bug to report", clause+1)
	}
	return model, nil
}

func proofError(err error) error { return fmt.Errorf("writing the proof: %w", err) }

// catch turns a panic into an error, and blames the heuristic that it came through, if any.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abort:
		*err = cause.err
	default:
		if place := panicOutsideEngine(); place != "" {
			*err = fmt.Errorf("%w: panic in %s: %v", ErrHeuristic, place, cause)
		} else {
			*err = fmt.Errorf("panic in the engine, a bug to report: %v", cause)
		}
	}
}

// panicOutsideEngine returns the innermost place between a panic and the solver's
// entry that belongs to neither the runtime nor satlab's libraries.
func panicOutsideEngine() string {
	const module = "github.com/satlab/satlab/"
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for {
		frame, more := frames.Next()
		name := strings.TrimPrefix(frame.Function, module)
		if !more || name == "core.NewSolver" || name == "core.(*Search).solve" {
			return ""
		}
		switch library, _, _ := strings.Cut(name, "."); library {
		case "runtime", "core", "core/cnf", "core/internal/raw", "learn", "heuristics/varheap":
		default:
			return fmt.Sprintf("%s (%s:%d)", name, filepath.Base(frame.File), frame.Line)
		}
	}
}
