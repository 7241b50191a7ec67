package heuristics_test

import (
	"fmt"

	"github.com/satlab/satlab/heuristics"
)

// A spec's Build goes into core.Config, as the example of package core shows.
func ExampleParse() {
	short, _ := heuristics.Parse("sgdb")
	long, _ := heuristics.Parse("maplesat,branch=sgdb")
	fmt.Println(short.String() == long.String())

	_, err := heuristics.Parse("lrb,lrb.alpha=2")
	fmt.Println(err)
	// Output:
	// true
	// spec "lrb,lrb.alpha=2": lrb.alpha must be a number from 0.001 to 1
}
