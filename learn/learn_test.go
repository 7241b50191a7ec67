package learn

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestERWAAndItsStepSize(t *testing.T) {
	near(t, "average", ERWA(ERWA(0, 1, 0.4), 0.5, 0.4), 0.44, 1e-15)
	step := StepSize{Value: 0.4, Decrement: 1e-6, Floor: 0.06}
	for range 100_000 {
		step.Fall()
	}
	near(t, "step on the way", step.Value, 0.3, 1e-9)
	for range 400_000 {
		step.Fall()
	}
	near(t, "step at the floor", step.Value, 0.06, 1.1e-6)
	exact := StepSize{Value: 0.5, Decrement: 0.25, Floor: 0.25}
	exact.Fall()
	exact.Fall()
	near(t, "step that met the floor", exact.Value, 0.25, 0)
}

func TestMomentsMatchGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var m Moments
	var values []float64
	for range 1000 {
		values = append(values, 1e6+random.ExpFloat64())
		m.Add(values[len(values)-1])
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	near(t, "mean", m.Mean(), mean, 1e-7)
	near(t, "deviation", m.StdDev(), deviation, 1e-7)
}

func TestLogisticStepsWorkedByHand(t *testing.T) {
	m := NewLogistic[uint32](3)
	// All weights are 0, so both predictions are 1/2: the errors are -1/2 and 1/2.
	m.Fit([]uint32{0, 1}, []uint32{2}, 0.4, 0.95)
	near(t, "w0", m.Weight(0), 0.2, 1e-15)
	near(t, "w2", m.Weight(2), -0.2, 1e-15)
	// σ(0.2) = 0.549834 for either example: the errors are -0.450166 and 0.549834.
	m.Fit([]uint32{0}, []uint32{1}, 0.4, 0.95)
	near(t, "w0", m.Weight(0), 0.19+0.1800664, 1e-7)
	near(t, "w1", m.Weight(1), 0.19-0.2199336, 1e-7)
	near(t, "w2", m.Weight(2), -0.19, 1e-15)
	near(t, "bias", m.bias, -0.0398672, 1e-7)
}

// An eager model that takes its gradient from finite differences of the loss checks both the laziness and the calculus.
func TestLazyLogisticIsEagerGradientDescent(t *testing.T) {
	const features = 9
	random := rand.New(rand.NewPCG(2, 2))
	lazy, eager := NewLogistic[uint32](features), make([]float64, features+1) // the bias is last
	rescales := 0
	for range 1500 {
		var examples [2][]uint32
		for f := range uint32(features) {
			if which := random.IntN(6); which < 2 {
				examples[which] = append(examples[which], f)
			}
		}
		gradient := fd.Gradient(nil, func(w []float64) (loss float64) {
			for which, sign := range []float64{-1, 1} {
				sum := w[features]
				for _, f := range examples[which] {
					sum += w[f]
				}
				loss += math.Log1p(math.Exp(sign * sum))
			}
			return loss
		}, eager, &fd.Settings{Formula: fd.Central})
		step, shrink := 0.4*random.Float64(), 0.5+0.5*random.Float64()
		floats.Scale(shrink, eager)
		floats.AddScaled(eager, -step, gradient)
		if lazy.Fit(examples[0], examples[1], step, shrink) != 1 {
			rescales++
		}
		for f := range uint32(features) {
			near(t, "weight", lazy.Weight(f), eager[f], 1e-8)
		}
	}
	if rescales == 0 {
		t.Error("the weights were never rescaled")
	}
}

func TestAdamStepsWorkedByHand(t *testing.T) {
	a := NewAdam(1, 0.001, 0.9, 0.999)
	// g = -10; corrected for bias, m = g and v = g², so the first step is the rate.
	a.Fit([]float64{2}, 5)
	near(t, "weight", a.weights[0], 0.001, 1e-11)
	// g = 1.001; m = -0.7999/0.19 = -4.21; v = 0.100902001/0.001999 = 50.476239.
	a.Fit([]float64{1}, -1)
	near(t, "weight", a.weights[0], 0.001+0.001*4.21/math.Sqrt(50.476239), 1e-10)
}

func TestAdamGradientMatchesFiniteDifferences(t *testing.T) {
	a, x, y := NewAdam(3, 0.001, 0, 0.999), []float64{1, -2, 0.5}, 3.0 // without momentum, mean is the last gradient
	copy(a.weights, []float64{0.3, 0.1, -2})
	want := fd.Gradient(nil, func(w []float64) float64 { return (floats.Dot(w, x) - y) * (floats.Dot(w, x) - y) / 2 }, a.weights, nil)
	if a.Fit(x, y); !floats.EqualApprox(a.mean, want, 1e-5) {
		t.Errorf("gradient %v, want %v", a.mean, want)
	}
}

func TestAdamConvergesToLeastSquares(t *testing.T) {
	const rows = 200
	random := rand.New(rand.NewPCG(3, 3))
	x, y := mat.NewDense(rows, 3, nil), mat.NewVecDense(rows, nil)
	for i := range rows {
		x.SetRow(i, []float64{1, random.NormFloat64(), 3 * random.Float64()})
		y.SetVec(i, floats.Dot(x.RawRowView(i), []float64{2, -1, 0.5})+random.NormFloat64())
	}
	var fit mat.VecDense
	if err := fit.SolveVec(x, y); err != nil {
		t.Fatal(err)
	}
	a := NewAdam(3, 0.0002, 0.9, 0.999)
	for i := range 1000 * rows {
		a.Fit(x.RawRowView(i%rows), y.AtVec(i%rows))
	}
	if !floats.EqualApprox(a.weights, fit.RawVector().Data, 0.005) {
		t.Errorf("Adam found %v, least squares %v", a.weights, fit.RawVector().Data)
	}
}
