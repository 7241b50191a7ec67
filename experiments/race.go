package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/runner"
	"github.com/satlab/satlab/experiments/internal/score"
	"github.com/satlab/satlab/experiments/internal/tuning"
)

var (
	errDetached = errors.New("the runs are left to the cluster")
	errEnough   = errors.New("no more runs are wanted")
)

// search makes the runs that the search asks for, stage by stage, until it or the budget ends.
func (t *tuner) search(ctx context.Context) error {
	const linesEvery = 5 * time.Second
	s := t.state
	budget, mostRuns := cmp.Or(t.plan.Budget, math.MaxInt64), cmp.Or(t.plan.Runs, math.MaxInt)
	lastLine := time.Now()
	for {
		spent, runs := s.Spent(t.experiment), len(s.Search.Trials)
		switch {
		case len(s.Search.Pending) == 0 && s.Search.Sweep > 0:
			s.Ending = "the sweep is complete"
		case len(s.Search.Pending) == 0:
			s.Ending = "the space has no other configuration"
		case runs >= mostRuns || spent >= budget && t.experiment.Records[s.Cells(s.Search.Pending[:1])[0].Key()] == nil:
			s.Ending = "the budget is spent"
		default:
			s.Ending = ""
		}
		if err := t.save(); err != nil || s.Ending != "" {
			return err
		}

		cells := s.Cells(s.Search.Pending[:min(len(s.Search.Pending), mostRuns-runs)])
		done := runs + len(cells) - len(t.listing(cells).Missing())
		if spent < budget {
			err := t.makeRuns(ctx, cells, func(r *run.Record) bool {
				if spent, done = spent+tuning.Charge(r), done+1; time.Since(lastLine) >= linesEvery {
					lastLine = time.Now()
					t.announceProgress(done, spent)
				}
				return spent < budget
			})
			if err != nil {
				return err
			}
		}
		s.Tell(t.experiment, len(cells))
	}
}

func (t *tuner) announceProgress(runs int, spent time.Duration) {
	search := t.state.Search
	if search.Sweep > 0 {
		t.out.note("%d of %d runs", runs, len(search.Trials)+len(search.Pending))
		return
	}
	share := max(float64(spent)/float64(cmp.Or(t.plan.Budget, math.MaxInt64)), float64(runs)/float64(cmp.Or(t.plan.Runs, math.MaxInt)))
	t.out.note("%3.0f%% of the budget, %s, round %d; leader %s", 100*min(share, 1), score.Count(runs, "run"), search.Round.Number+1, t.state.Specs[search.Round.Leader].Name)
}

// listing is an experiment of just these runs, which sees the folder's records.
func (f *folder) listing(cells []run.Cell) *run.Experiment {
	e := f.experiment
	return &run.Experiment{Limits: e.Limits, Records: e.Records, GBDHashes: e.GBDHashes, Listed: cells}
}

// makeRuns makes the runs that are missing. On this machine it stops early once goOn says so.
func (t *tuner) makeRuns(ctx context.Context, cells []run.Cell, goOn func(*run.Record) bool) error {
	if cluster := t.setup.Slurm; cluster != nil {
		// The time that a task asks for follows from the first run's limit, so the longest goes first.
		limit := func(cell run.Cell) time.Duration { return cmp.Or(cell.Config.Capped, t.experiment.Limits).Time }
		asked := t.listing(slices.SortedStableFunc(slices.Values(cells), func(a, b run.Cell) int { return cmp.Compare(limit(b), limit(a)) }))
		if len(asked.Missing()) == 0 {
			return nil
		}
		if err := t.runOnCluster(ctx, asked, *cluster, t.setup.Jobs); err != nil || len(asked.Missing()) == 0 {
			return err
		}
		return errDetached
	}
	asked := t.listing(cells)
	err := runner.Run(ctx, asked.Missing(), t.setup.atOnce(asked, t.out), func(r *run.Record) error {
		if err := t.add(r); err != nil || goOn(r) {
			return err
		}
		return errEnough
	})
	switch {
	case ctx.Err() != nil:
		return fmt.Errorf("interrupted; the finished runs are stored in %s, and the same command goes on from them", t.path)
	case errors.Is(err, errEnough):
		return nil
	}
	return err
}
