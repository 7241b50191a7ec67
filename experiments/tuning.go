package experiments

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/satlab/satlab/experiments/internal/instances"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/score"
	"github.com/satlab/satlab/experiments/internal/tunable"
	"github.com/satlab/satlab/experiments/internal/tuning"
	"github.com/satlab/satlab/internal/suggest"
)

// Tuning says what to search for. Only Spec is needed.
type Tuning struct {
	Spec string // the start
	// Params are parameters, slots, or heuristics for all of their parameters. The first two may have
	// values, as in "lrb.alpha=0.1..0.9:log" or "restart=luby+mlr". By default, the spec's own heuristics.
	Params    []string
	Objective string // "time", "ticks", "conflicts", "glr" or "lbd"; by default what [Compare] would score by

	Budget time.Duration // CPU time of all training runs; 10 minutes without Runs
	Runs   int           // a budget in training runs
	Sweep  int           // values of each range, in a grid that takes the search's place

	Test      []string // instances to test on, in place of a share of all
	TestShare float64  // by default a half

	Scenario string // a folder to fill for irace, SMAC and ParamILS, in place of tuning
}

// tuningPlan is a tuning whose flags are checked and whose defaults are filled in.
type tuningPlan struct {
	Tuning
	spec     *tunable.Spec
	question tuning.Question
	start    run.Config

	instances, held []run.Instance // all, and those of Test
}

func (t Tuning) check(c Comparison) error {
	const mostSteps = 100
	switch {
	case len(c.Configs)+len(c.Solvers)+len(c.Observers) > 0:
		return errors.New("a tuning has one spec, its first argument, and takes no -c, outside solver or observer")
	case t.Budget < 0 || t.Runs < 0:
		return errors.New("limits and counts cannot be negative")
	case !(t.TestShare >= 0 && t.TestShare < 1):
		return errors.New("--test-share must lie between 0 and 1")
	case t.TestShare > 0 && len(t.Test) > 0:
		return errors.New("--test names the test instances, so there is no share to choose; remove --test-share")
	case c.Wall != 0 || c.Threads != 0:
		return errors.New("a tuning is not scored by wall time, and takes its threads from the spec; leave Wall and Threads at 0")
	case t.Sweep != 0 && (t.Sweep < 2 || t.Sweep > mostSteps):
		return fmt.Errorf("--sweep takes from 2 to %d values of each range", mostSteps)
	case t.Sweep > 0 && (t.Budget > 0 || t.Runs > 0 || t.Scenario != ""):
		return errors.New("a sweep makes all the runs of its grid; remove --budget, --runs and --scenario")
	case t.Scenario != "" && (t.Budget > 0 && t.Runs > 0 || c.Slurm != nil || c.Folder != ""):
		return errors.New("a scenario has one budget and makes no run; remove --out, --slurm, or one of --budget and --runs")
	case t.Objective != "":
		return suggest.Check("--objective", score.Objectives, t.Objective)
	}
	return nil
}

// plan takes the limits of an earlier call where none is given, so that raising the budget cannot change them.
func (t Tuning) plan(c Comparison, earlier *tuning.State, out Output) (*tuningPlan, error) {
	const usualBudget, usualSeeds, usualShare = 10 * time.Minute, 3, 0.5
	const runsInBudget, usualTicks, usualConflicts = 30, 30e9, 1e6
	if err := t.check(c); err != nil {
		return nil, err
	}
	if t.Runs == 0 && t.Sweep == 0 {
		t.Budget = cmp.Or(t.Budget, usualBudget)
	}
	if len(t.Test) == 0 {
		t.TestShare = cmp.Or(t.TestShare, usualShare)
	}
	given := run.Limits{Time: c.Limits.Time, Conflicts: c.Limits.Conflicts, Ticks: c.Limits.Ticks}
	c.Configs, c.Seeds = []string{t.Spec}, cmp.Or(c.Seeds, usualSeeds)
	asked, err := c.plan(out)
	if err != nil {
		return nil, err
	}
	limits, objective := asked.Limits, cmp.Or(score.Objective(t.Objective), score.UsualObjective(given))
	if objective == score.Time && given.Time == 0 {
		limits.Time = cmp.Or(limits.Time, time.Minute)
	}
	switch {
	case given.Time > 0 || limits.Time == 0:
	case objective == score.Ticks || objective == score.Conflicts:
		limits.Time = 0 // so that the tuning repeats exactly
	case earlier != nil && earlier.Question.Limits.Time > 0:
		limits.Time = earlier.Question.Limits.Time
	case t.Budget > 0:
		limits.Time = min(limits.Time, max(t.Budget/runsInBudget, time.Second).Round(time.Second))
	}
	if objective.Limit(limits) == 0 {
		limits = objective.Limited(limits, map[score.Objective]float64{score.Ticks: usualTicks, score.Conflicts: usualConflicts}[objective])
	}

	p := &tuningPlan{Tuning: t, start: asked.Configs[0]}
	if p.spec, err = tunable.New(t.Spec, t.Params); err != nil {
		return nil, err
	}
	if n := len(p.spec.Space); t.Sweep > 0 && n > 2 {
		return nil, fmt.Errorf("a sweep is over one or two parameters, not %d; name them with --param", n)
	}
	p.question = tuning.Question{Start: p.start.Identity, Objective: objective, Limits: limits, Seeds: asked.Seeds, Sweep: t.Sweep, TestShare: t.TestShare}
	for _, param := range p.spec.Space {
		p.question.Params = append(p.question.Params, param.Name+"="+param.Range())
	}
	return p, nil
}

// folder names a default folder for all of the question, so that it never refuses a command.
func (p *tuningPlan) folder(c Comparison) (string, error) {
	path, err := c.folder(p.question.Limits)
	if c.Folder != "" {
		return path, err
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%+v", p.question))
	return filepath.Join(filepath.Dir(path), fmt.Sprintf("tune-%s-%.3x", filepath.Base(path), digest)), err
}

func (p *tuningPlan) find(paths []string, out Output) (err error) {
	if p.instances, err = findInstances(paths, out); err != nil {
		return err
	}
	if p.held, err = findInstances(p.Test, out); err != nil {
		return err
	}
	var digests [2][]string
	for i, side := range [][]run.Instance{p.instances, p.held} {
		for _, instance := range side {
			digests[i] = append(digests[i], instance.Digest)
		}
		digests[i] = slices.Compact(slices.Sorted(slices.Values(digests[i])))
	}
	p.question.Instances = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, digests)))
	return nil
}

// useSuite writes the built-in suite into the folder, if no instances were given.
func (p *tuningPlan) useSuite(folder string, out Output) error {
	if p.instances != nil {
		return nil
	}
	paths, err := instances.WriteSuite(filepath.Join(folder, "instances"))
	if err == nil {
		p.instances, err = findInstances(paths, out)
	}
	return err
}

// split reads every instance, so that copies are known before anything runs.
func (p *tuningPlan) split(ctx context.Context, out Output) (training, test []run.Instance, err error) {
	const fewestToTell = 6
	marks := map[string]instances.Fingerprint{}
	var readable []run.Instance
	for _, instance := range slices.Concat(p.held, p.instances) {
		if ctx.Err() != nil {
			return nil, nil, errors.New("interrupted before any run")
		}
		if _, known := marks[instance.Digest]; known {
			continue
		}
		mark, err := instances.FingerprintOf(instance)
		if err != nil {
			out.warn("left out as unreadable: %v", err)
			continue
		}
		marks[instance.Digest], readable = mark, append(readable, instance)
	}
	if len(readable) == 0 {
		return nil, nil, errors.New("no instance can be read")
	}
	formulas := instances.Formulas(readable, marks)
	var sides [2][]instances.Formula
	if p.held != nil {
		sides[0], sides[1], err = instances.SplitAt(formulas, p.held)
	} else {
		sides[0], sides[1], err = instances.Split(formulas, p.TestShare, p.question.Seeds[0])
	}
	if err != nil {
		return nil, nil, err
	}
	if i := slices.IndexFunc(formulas, func(f instances.Formula) bool { return len(f) > 1 }); i >= 0 {
		out.note("%s but %s; copies stay on one side, such as %s and %s",
			score.Count(len(readable), "instance"), score.Count(len(formulas), "formula"), formulas[i][1].Path, formulas[i][0].Path)
	}
	if marks[formulas[0][0].Digest].Shape == marks[formulas[1][0].Digest].Shape {
		out.warn("the formulas are so regular that copies with renamed variables cannot be found; make sure that there are none")
	}
	if n := len(sides[1]); n < fewestToTell {
		out.warn("%s to test on cannot show a gain; it takes at least %d", score.Count(n, "formula"), fewestToTell)
	}
	return slices.Concat(sides[0]...), slices.Concat(sides[1]...), nil
}
