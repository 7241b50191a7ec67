package learn

import "math"

// Adam is linear regression on squared error, trained one example at a time by Adam
// (Kingma and Ba, "Adam: A Method for Stochastic Optimization", 2015).
type Adam struct {
	rate, beta1, beta2 float64
	power1, power2     float64 // each beta to the number of steps
	weights            []float64
	mean, meanSquare   []float64 // of the gradients
}

// NewAdam returns a model with all weights 0. The paper's settings are 0.001, 0.9 and 0.999.
func NewAdam(features int, rate, beta1, beta2 float64) *Adam {
	return &Adam{
		rate: rate, beta1: beta1, beta2: beta2, power1: 1, power2: 1,
		weights:    make([]float64, features),
		mean:       make([]float64, features),
		meanSquare: make([]float64, features),
	}
}

// Weights returns the model's own slice, for reading.
func (a *Adam) Weights() []float64 { return a.weights }

// Predict returns the weighted sum of the features.
func (a *Adam) Predict(features []float64) float64 {
	sum := 0.0
	for i, weight := range a.weights {
		sum += float64(weight * features[i])
	}
	return sum
}

// Fit takes one step towards predicting the target from the features.
func (a *Adam) Fit(features []float64, target float64) {
	const epsilon, negligible = 1e-8, 1e-30
	if a.power1 > negligible { // stopping here avoids slow subnormal numbers
		a.power1 *= a.beta1
	}
	if a.power2 > negligible {
		a.power2 *= a.beta2
	}
	residual := a.Predict(features) - target
	for i := range a.weights {
		gradient := residual * features[i]
		a.mean[i] = ERWA(a.mean[i], gradient, 1-a.beta1)
		a.meanSquare[i] = ERWA(a.meanSquare[i], gradient*gradient, 1-a.beta2)
		mean, meanSquare := a.mean[i]/(1-a.power1), a.meanSquare[i]/(1-a.power2)
		a.weights[i] -= a.rate * mean / (math.Sqrt(meanSquare) + epsilon)
	}
}
