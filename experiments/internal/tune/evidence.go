package tune

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/satlab/satlab/internal/stats"
)

// evidence is what trials say of candidates once each instance's own level is taken out:
// the normal equations of log cost = instance + candidate + noise.
type evidence struct {
	precision        *mat.Dense
	totals           *mat.VecDense
	squares, freedom float64
}

// weigh takes the trials of the candidates that have a row.
//
// An instance of less than the mean cost weighs in proportion to its cost, as it does in a mean
// of costs. Harder ones weigh no more than that, and no run counts as further than a factor from
// its instance's median, since a few such runs would otherwise decide everything.
func (s *Search) weigh(rows map[int]int) evidence {
	const cappedAt, furthest = 1.5, 8
	type sample struct {
		rows  []int
		costs []float64
	}
	samples := make([]sample, s.Instances)
	for _, t := range s.Trials {
		if row, kept := rows[t.Candidate]; kept {
			if t.Capped() {
				t.Cost = cappedAt * t.Cap
			}
			on := &samples[t.Instance]
			on.rows, on.costs = append(on.rows, row), append(on.costs, t.Cost)
		}
	}
	var telling []sample // an instance that nothing solves says nothing
	var medians []float64
	for _, on := range samples {
		for _, cost := range on.costs {
			if cost != on.costs[0] {
				telling, medians = append(telling, on), append(medians, stats.Median(on.costs))
				break
			}
		}
	}

	n, meanCost := len(rows), stats.Mean(medians)
	e := evidence{precision: mat.NewDense(n, n, nil), totals: mat.NewVecDense(n, nil)}
	for i, on := range telling {
		weight, counts := 1.0, mat.NewVecDense(n, nil)
		if s.Limit > 0 {
			weight = min(1, medians[i]/meanCost)
		}
		logs := make([]float64, len(on.costs))
		for j, cost := range on.costs {
			logs[j] = math.Log(min(max(cost/medians[i], 1.0/furthest), furthest))
		}
		level := stats.Mean(logs)
		for j, row := range on.rows {
			counts.SetVec(row, counts.AtVec(row)+1)
			e.precision.Set(row, row, e.precision.At(row, row)+weight)
			e.totals.SetVec(row, e.totals.AtVec(row)+weight*(logs[j]-level))
			e.squares += weight * (logs[j] - level) * (logs[j] - level)
		}
		e.precision.RankOne(e.precision, -weight/float64(len(logs)), counts, counts)
		e.freedom += weight * float64(len(logs)-1)
	}
	return e
}
