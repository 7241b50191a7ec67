package learn_test

import (
	"fmt"

	"github.com/satlab/satlab/learn"
)

func ExampleERWA() {
	average := 0.0
	for _, reward := range []float64{1, 1, 0} {
		average = learn.ERWA(average, reward, 0.5)
		fmt.Println(average)
	}
	// Output:
	// 0.5
	// 0.75
	// 0.375
}

// Adam learns the line y = 1 + 2x, one example at a time.
func ExampleAdam() {
	model := learn.NewAdam(2, 0.01, 0.9, 0.999)
	for i := range 5000 {
		x := float64(i % 4)
		model.Fit([]float64{1, x}, 1+2*x)
	}
	fmt.Printf("%.1f\n", model.Weights())
	// Output: [1.0 2.0]
}
