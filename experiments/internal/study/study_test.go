package study

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/satlab/satlab/analysis"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/experiments/internal/run"
)

// evaluate judges a study on invented runs.
func evaluate(s *Study, instances int, invent func(a arm, r *run.Record)) []Finding {
	p := s.Plan(nil)
	e := &run.Experiment{Limits: run.Limits{Ticks: 1000}, Seeds: []uint64{0}, Records: map[run.Key]*run.Record{}, GBDHashes: map[string]string{}}
	for i := range instances {
		e.Instances = append(e.Instances, run.Instance{Digest: fmt.Sprint(i)})
	}
	for i, a := range p.Arms {
		e.Configs = append(e.Configs, run.Config{Name: a.Name(), Identity: a.Name()})
		for _, instance := range e.Instances {
			r := &run.Record{Key: run.Key{Digest: instance.Digest, Identity: a.Name()}, Status: run.Unsat, Stats: core.Stats{Ticks: 1}}
			invent(arm(i), r)
			e.Add(r)
		}
	}
	return p.Evaluate(e).Claims
}

func TestPlantedEffectsGetTheirVerdicts(t *testing.T) {
	for effect, want := range map[float64]Verdict{1: Reproduced, -1: Contradicted, 0: Inconclusive} {
		random := rand.New(rand.NewPCG(1, 1))
		// Cost falls along the arms of "ladder", and falls with GLR in "glr".
		byCost := evaluate(&ladder, 60, func(a arm, r *run.Record) {
			r.Stats.Ticks = int64(500 - 60*effect*float64(a) + 100*random.Float64())
		})
		byCorrelation := evaluate(&glrStudy, 60, func(_ arm, r *run.Record) {
			glr := random.Float64()
			cost := int64(500 - 300*effect*glr + 200*random.Float64())
			r.Stats = core.Stats{Ticks: cost, LBDSum: cost, Learnt: 1, Conflicts: int64(1000 * glr), Decisions: 1000}
		})
		byMeasure := evaluate(&empowerment, 60, func(_ arm, r *run.Record) {
			r.Measures = analysis.Measures{Values: map[string]float64{"empowering_share": 0.3 + 0.1*effect + 0.4*random.Float64()}}
		})
		for _, f := range []Finding{byCost[0], byCost[4], byCorrelation[0], byCorrelation[1], byMeasure[0]} {
			if f.Verdict != want || f.Control != nil && (f.Control.Low > 0.05 || f.Control.High < -0.05) {
				t.Errorf("effect %v: %s is %s at %s, with the control %+v", effect, f.Claim, f.Verdict, f.Figure(), f.Control)
			}
		}
	}
}

func TestTooFewInstancesDecideNothing(t *testing.T) {
	measured := 0
	f := evaluate(&empowerment, 20, func(_ arm, r *run.Record) {
		if measured++; measured < fewestInstances {
			r.Measures = analysis.Measures{Values: map[string]float64{"empowering_share": 0.9}}
		}
	})[0]
	if f.Verdict != Inconclusive || f.Basis() != "7 instances, 13 dropped: too short a search" {
		t.Errorf("%s from %s", f.Verdict, f.Basis())
	}
}

// GGB is no better here, but probing leaves it a tenth of the limit, so it solves only what it is lucky on.
func TestGGBGainsNothingFromItsTimeouts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	f := evaluate(&ggb, 400, func(a arm, r *run.Record) {
		r.Stats.Ticks = 1 + random.Int64N(900)
		if greedy := a == 1; greedy {
			if r.Stats.Ticks > 100 {
				r.Status, r.Stats.Ticks = run.Timeout, 100
			}
			r.Stats.Ticks, r.Stats.ProbeTicks = 10*r.Stats.Ticks, 9*r.Stats.Ticks
		}
	})[2]
	if f.Verdict != Inconclusive || f.Instances < 60 {
		t.Errorf("%s at %s, from %s", f.Verdict, f.Figure(), f.Basis())
	}
}

func TestAResampleWithoutOneAnswerSpoilsNoInterval(t *testing.T) {
	units := make([]unit, 200)
	for i := range fewestInstances {
		units[i] = unit{1 + float64(i), true}
	}
	if f := (claim{over: satMinusUnsat, holds: above(0)}).judge(units, nil, len(units)); f.Verdict != Reproduced {
		t.Errorf("%s at %s", f.Verdict, f.Figure())
	}
}
