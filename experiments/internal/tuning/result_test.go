package tuning

import (
	"strconv"
	"strings"
	"testing"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/score"
)

// finals has an instance for each cost of the winner.
func finals(winner ...int64) *run.Experiment {
	e := &run.Experiment{
		Limits: run.Limits{Ticks: 1000}, Seeds: []uint64{0}, Records: map[run.Key]*run.Record{},
		Configs: []run.Config{{Name: "start", Identity: "start"}, {Name: "winner", Identity: "winner"}},
	}
	for i, ticks := range winner {
		e.Instances = append(e.Instances, run.Instance{Digest: strconv.Itoa(i)})
		for identity, cost := range map[string]int64{"start": 100, "winner": ticks} {
			e.Add(&run.Record{Key: run.Key{Digest: strconv.Itoa(i), Identity: identity}, Status: run.Unsat, Stats: core.Stats{Ticks: cost}})
		}
	}
	return e
}

func concluded(ending string, training, test *run.Experiment) *Result {
	r := &Result{Start: "start", Winner: "winner", Objective: score.Ticks, Board: score.Ticks.Board(test)}
	r.conclude(&State{Ending: ending}, 1, score.Ticks.Board(training))
	return r
}

func TestAWinnerThatIsWrongOrUntestedIsNotTheBest(t *testing.T) {
	training, test := finals(50, 51), finals(50, 51, 52, 53, 54, 55)
	if r := concluded("", training, test); r.Best != "start" || r.Gain {
		t.Errorf("unfinished, the best is the %s", r.Best)
	}
	training.Records[run.Key{Digest: "1", Identity: "winner"}].Status = run.Wrong
	if r := concluded("the budget is spent", training, test); r.Best != "start" || r.Gain || !strings.Contains(r.Conclusion, "wrong answer") {
		t.Errorf("the best is the %s; %s", r.Best, r.Conclusion)
	}
}

func TestBestIsTheWinnerOnlyIfItIsAheadInTheTest(t *testing.T) {
	for _, c := range []struct {
		ticks      []int64 // of the winner, where the start takes 100
		outcome    score.Outcome
		best, says string
	}{
		{[]int64{50, 51, 52, 53, 54, 55}, score.Better, "winner", "The gain holds"},
		{[]int64{50, 120, 52}, score.Unclear, "winner", "kept as the best guess"},
		{[]int64{100, 100, 100}, score.Unclear, "start", "the start stays"},
		{[]int64{150, 90, 152}, score.Unclear, "start", "the start stays"},
		{[]int64{150, 151, 152, 153, 154, 155}, score.Worse, "start", "the start stays"},
	} {
		r := concluded("the budget is spent", finals(c.ticks...), finals(c.ticks...))
		if r.Verdicts[0].Outcome != c.outcome || r.Best != c.best || !strings.Contains(r.Conclusion, c.says) {
			t.Errorf("%v: %s, the best is the %s; %s", c.ticks, r.Verdicts[0].Outcome, r.Best, r.Conclusion)
		}
	}
}
