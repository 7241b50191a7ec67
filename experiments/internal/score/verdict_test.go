package score_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/score"
)

var trials = flag.Int("trials", 300, "simulated comparisons in each setting")

const limit = 10

// experiment has a run for each time, by configuration, instance and seed. Times past the limit are timeouts.
func experiment(times [][][]float64) *run.Experiment {
	e := &run.Experiment{Limits: run.Limits{Time: limit * time.Second}, Records: map[run.Key]*run.Record{}, GBDHashes: map[string]string{}}
	for c := range times {
		e.Configs = append(e.Configs, run.Config{Name: string(rune('A' + c)), Identity: fmt.Sprint(c)})
	}
	for i := range times[0] {
		e.Instances = append(e.Instances, run.Instance{File: fmt.Sprintf("/set/%d/%d.cnf", i%2, i), Path: fmt.Sprint(i), Digest: fmt.Sprint(i)})
	}
	for seed := range times[0][0] {
		e.Seeds = append(e.Seeds, uint64(seed))
	}
	for c := range times {
		for i := range times[c] {
			for seed, seconds := range times[c][i] {
				r := &run.Record{Key: run.Key{Digest: fmt.Sprint(i), Identity: fmt.Sprint(c), Seed: uint64(seed)}, Status: run.Unsat}
				r.CPU = time.Duration(min(seconds, 1e6) * float64(time.Second))
				e.Limits.Enforce(r)
				e.Add(r)
			}
		}
	}
	return e
}

// simulate draws heavy-tailed times. An instance suits each configuration differently, and that
// holds for all its seeds, so a method that took seeds for instances would see differences.
func simulate(random *rand.Rand, instances, seeds int, slowdowns ...float64) [][][]float64 {
	times := make([][][]float64, len(slowdowns))
	for range instances {
		hardness := 1.8 * random.NormFloat64()
		for c, slowdown := range slowdowns {
			runs, fit := make([]float64, seeds), 0.7*random.NormFloat64()
			for seed := range runs {
				runs[seed] = slowdown * 0.5 * math.Exp(hardness+fit) / math.Pow(random.Float64(), 1/1.3) // a Pareto tail without variance
			}
			times[c] = append(times[c], runs)
		}
	}
	return times
}

// margin is three standard errors of a rate of 5%.
func margin() float64 { return 3 * math.Sqrt(0.05*0.95/float64(*trials)) }

func TestEqualConfigurationsAreSeldomCalledDifferent(t *testing.T) {
	for _, c := range []struct{ instances, seeds, configs int }{{10, 3, 2}, {30, 5, 4}, {90, 3, 2}} {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) {
			t.Parallel()
			random, alarms := rand.New(rand.NewPCG(1, uint64(c.instances))), 0.0
			for range *trials {
				verdicts := score.New(experiment(simulate(random, c.instances, c.seeds, slices.Repeat([]float64{1}, c.configs)...))).Verdicts()
				if slices.ContainsFunc(verdicts, func(v score.Verdict) bool { return v.Outcome != score.Unclear }) {
					alarms++
				}
			}
			rate := alarms / float64(*trials)
			if t.Logf("false alarms: %.3f", rate); rate > 0.05+margin() {
				t.Error("too many")
			}
		})
	}
}

func TestIntervalsCoverTheTrueRatio(t *testing.T) {
	var sums [2]float64
	for c, instances := range simulate(rand.New(rand.NewPCG(2, 2)), 400_000, 1, 1, 2) {
		for _, runs := range instances {
			if sums[c] += runs[0]; runs[0] > limit {
				sums[c] += 2*limit - runs[0]
			}
		}
	}
	truth := score.Number(sums[1] / sums[0])
	// With very few instances the interval is too narrow, as the manual says.
	for instances, claimed := range map[int]float64{10: 0.92, 30: 0.95, 90: 0.95} {
		t.Run(fmt.Sprint(instances), func(t *testing.T) {
			t.Parallel()
			random, covered, found := rand.New(rand.NewPCG(3, uint64(instances))), 0.0, 0.0
			for range *trials {
				v := score.New(experiment(simulate(random, instances, 3, 1, 2))).Verdicts()[0]
				if v.Low <= truth && truth <= v.High {
					covered++
				}
				if v.Outcome == score.Worse {
					found++
				}
			}
			coverage, power := covered/float64(*trials), found/float64(*trials)
			if t.Logf("coverage %.3f, power %.3f", coverage, power); math.Abs(coverage-claimed) > margin() || instances == 90 && power < 0.9 {
				t.Error("the coverage is off, or twice the time goes unseen")
			}
		})
	}
}

func TestScoresWorkedByHand(t *testing.T) {
	b := score.New(experiment([][][]float64{{{1}, {4}, {99}}, {{2}, {2}, {8}}}))
	s, v := b.Summaries(), b.Verdicts()[0]
	if s[0].Solved != 2 || s[1].Solved != 3 || s[0].SumPAR2 != 25 || s[1].SumPAR2 != 12 || s[0].MeanPAR2 != 25.0/3 || s[1].MeanPAR2 != 4 {
		t.Errorf("summaries %+v", s)
	}
	if s[0].Unique != 0 || s[1].Unique != 1 || s[0].Rank != 2 || b.VirtualBest().SumPAR2 != 11 {
		t.Errorf("summaries %+v, virtual best %+v", s, b.VirtualBest())
	}
	if v.Ratio != 12.0/25 || v.Wins != 2 || v.Losses != 1 || v.Outcome != score.Unclear || !strings.Contains(v.Sentence, "instances to tell") {
		t.Errorf("verdict %+v", v)
	}
	if families := b.ByFamily(); len(families) != 2 || families[0].Name != "0" || families[0].Configs[0].MeanPAR2 != 10.5 {
		t.Errorf("families %+v", families)
	}
}

func TestDuplicatesAreNoEvidence(t *testing.T) {
	e := experiment([][][]float64{slices.Repeat([][]float64{{5}}, 12), slices.Repeat([][]float64{{1}}, 12)})
	if v := score.New(e).Verdicts()[0]; v.Outcome != score.Better {
		t.Errorf("twelve wins give %+v", v)
	}
	for _, instance := range e.Instances {
		e.GBDHashes[instance.Digest] = "same"
	}
	if b := score.New(e); b.Verdicts()[0].Outcome != score.Unclear || len(b.Duplicates()) != 1 {
		t.Errorf("one win twelve times gives %+v", b.Verdicts())
	}
}

func TestPartialExperimentComparesLikeWithLike(t *testing.T) {
	e := experiment([][][]float64{{{1, 3}, {4, 4}}, {{2, 2}, {9, 9}}})
	for _, key := range []run.Key{{Digest: "0", Identity: "1", Seed: 1}, {Digest: "1", Identity: "0"}, {Digest: "1", Identity: "1", Seed: 1}} {
		delete(e.Records, key)
	}
	if b := score.New(e); b.Missing != 3 || !slices.Equal(b.Costs(0), []float64{1}) || !slices.Equal(b.Costs(1), []float64{2}) {
		t.Errorf("%d missing, costs %v and %v", b.Missing, b.Costs(0), b.Costs(1))
	}
}

func TestUnenforcedLimitsAreWarnedOf(t *testing.T) {
	e := experiment([][][]float64{{{1}}})
	if warnings := score.New(e).Warnings(); len(warnings) > 0 {
		t.Error(warnings)
	}
	e.Records[run.Key{Digest: "0", Identity: "0"}].Method = run.Unwatched
	if warnings := score.New(e).Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], "--memory") {
		t.Error(warnings)
	}
}
