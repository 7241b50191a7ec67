// Package study repeats published experiments. Each study is one file: the runs that it
// asks for, and the claims that it computes from them.
package study

import (
	"math"
	"slices"

	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/score"
)

// Study is a published experiment.
type Study struct {
	Name, Title, Source string
	// Subjects are the specs that it examines, if a user's own can take their place.
	Subjects []string
	plan     func(*Plan)
}

// All lists the studies, those that matter most first.
var All = []*Study{
	&glrStudy, &bumpConflict, &bridges, &centrality, &ggb, &lrb, &rewardRank, &sgdb, &empowerment, &decay,
	&restartInterval, &proofCore, &lbdSeries, &mlr, &decisionLevels, &clauseUse, &coreLimit, &noReduction, &satUnsat, &ladder,
	&density, &cubing, &ablation,
}

const (
	liang   = `Liang, "Machine Learning for SAT Solvers", 2018, `
	glucose = `Audemard and Simon, "On the Glucose SAT Solver", 2018, `
	oh      = `Oh, "Improving SAT Solvers by Exploiting Empirical Characteristics of CDCL", 2016, `
	lipping = "Lipping, MSc thesis on implicative density, 2019, "
)

// Plan is what a study asks for and computes.
type Plan struct {
	*Study
	Arms     []Arm
	Examined []string // the subjects in use
	claims   []claim
	scatters []scatterPlan
	cactus   []arm
}

// Arm is a configuration that a study runs.
type Arm struct {
	Spec      string
	Observers []string
}

// Name is the arm's name among an experiment's configurations.
func (a Arm) Name() string { return run.ObservedName(a.Spec, a.Observers) }

// arm is a position in Plan.Arms.
type arm int

// Plan lays the study out, for its own subjects unless others are given.
func (s *Study) Plan(subjects []string) *Plan {
	p := &Plan{Study: s, Examined: s.Subjects}
	if len(subjects) > 0 && len(s.Subjects) > 0 {
		p.Examined = subjects
	}
	s.plan(p)
	return p
}

// ArmsOf returns each arm of the plans once.
func ArmsOf(plans []*Plan) []Arm {
	var all Plan
	for _, p := range plans {
		for _, a := range p.Arms {
			all.run(a.Spec, a.Observers...)
		}
	}
	return all.Arms
}

func (p *Plan) run(spec string, observers ...string) arm {
	a := Arm{spec, observers}
	if i := slices.IndexFunc(p.Arms, func(other Arm) bool { return other.Name() == a.Name() }); i >= 0 {
		return arm(i)
	}
	p.Arms = append(p.Arms, a)
	return arm(len(p.Arms) - 1)
}

func (p *Plan) claim(c claim) { p.claims = append(p.claims, c) }

// published returns a paper's figure if the subject is the paper's own.
func (p *Plan) published(subject string, figures ...string) string {
	if i := slices.Index(p.Subjects, subject); i >= 0 {
		return figures[i]
	}
	return figures[0] + " (for " + p.Subjects[0] + ")"
}

type scatterPlan struct {
	x, y  arm
	unit  string
	value func(round, arm) float64
}

func (p *Plan) scatter(x, y arm, unit string, value func(round, arm) float64) {
	p.scatters = append(p.scatters, scatterPlan{x, y, unit, value})
}

// round is every arm's run on one instance under one seed. What it cannot give is NaN.
type round struct {
	board  *score.Board
	entry  *score.Entry
	record score.Round
}

var missing = math.NaN()

func onlyIf(condition bool, value float64) float64 {
	if condition {
		return value
	}
	return missing
}

func indicator(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func (r round) isSat() bool   { return r.entry.Answer == run.Sat }
func (r round) isUnsat() bool { return r.entry.Answer == run.Unsat }

func (r round) solved(arms ...arm) bool {
	return !slices.ContainsFunc(arms, func(a arm) bool { return !r.board.Solved(r.record[a]) })
}

// cost is PAR-2 in units of the limit.
func (r round) cost(a arm) float64 { return r.board.Cost(r.record[a]) / r.board.Measure.Limit }

// spentWithoutProbing is in units of the limit, and has no penalty for an unsolved run.
func (r round) spentWithoutProbing(a arm) float64 {
	return r.board.Measure.Of(score.WithoutProbing(r.record[a])) / r.board.Measure.Limit
}

func (r round) conflicts(a arm) float64 {
	return onlyIf(r.record[a].Stats.Conflicts > 0, float64(r.record[a].Stats.Conflicts))
}

func (r round) glr(a arm) float64 {
	return onlyIf(r.record[a].Stats.Learnt > 0, r.record[a].Stats.GLR())
}
func (r round) lbd(a arm) float64 {
	return onlyIf(r.record[a].Stats.Learnt > 0, r.record[a].Stats.MeanLBD())
}

func (r round) measure(a arm, name string) float64 {
	value, measured := r.record[a].Measures.Values[name]
	return onlyIf(measured, value)
}

// each returns a quantity for each of some arms.
func (r round) each(arms []arm, quantity func(round, arm) float64) []float64 {
	values := make([]float64, len(arms))
	for i, a := range arms {
		values[i] = quantity(r, a)
	}
	return values
}

func measure(name string) func(round, arm) float64 {
	return func(r round, a arm) float64 { return r.measure(a, name) }
}

func measureOf(a arm, name string) func(round) float64 {
	return func(r round) float64 { return r.measure(a, name) }
}
