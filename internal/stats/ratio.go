package stats

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Interval is an estimate with its confidence limits, which are NaN when the data cannot give any.
type Interval struct{ Estimate, Low, High float64 }

// RatioOfMeans returns mean(a)/mean(b) for paired positive values, with a bootstrap interval over the pairs.
//
// The plain percentile interval is too narrow for few pairs, so its quantiles are
// widened as a t interval widens a normal one (Hesterberg, "What Teachers Should Know
// About the Bootstrap", 2015).
func RatioOfMeans(a, b []float64, confidence float64) Interval {
	const resamples = 4000
	n := len(a)
	result := Interval{floats.Sum(a) / floats.Sum(b), math.NaN(), math.NaN()}
	if n < 2 {
		return result
	}
	pairs := make([][2]float64, n)
	for i := range pairs {
		pairs[i] = [2]float64{a[i], b[i]}
	}
	random := rand.NewPCG(1, 1)
	ratios := make([]float64, resamples)
	for r := range ratios {
		var sumA, sumB float64
		for range n {
			pair := &pairs[(random.Uint64()>>32)*uint64(n)>>32]
			sumA, sumB = sumA+pair[0], sumB+pair[1]
		}
		ratios[r] = sumA / sumB
	}
	slices.Sort(ratios)
	t := distuv.StudentsT{Sigma: 1, Nu: float64(n - 1)}.Quantile((1 - confidence) / 2)
	tail := distuv.UnitNormal.CDF(math.Sqrt(float64(n)/float64(n-1)) * t)
	result.Low, result.High = stat.Quantile(tail, stat.Empirical, ratios, nil), stat.Quantile(1-tail, stat.Empirical, ratios, nil)
	return result
}
