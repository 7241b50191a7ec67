package analysis_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/satlab/satlab/analysis"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/heuristics"
)

func Example() {
	formula, _, _ := cnf.Read(strings.NewReader("p cnf 2 4\n1 2 0 -1 2 0 1 -2 0 -1 -2 0\n"), "f.cnf")
	spec, _ := heuristics.Parse("vsids")
	observation, _ := analysis.Observe("trail")
	solver, err := core.NewSolver(formula, core.Config{Heuristics: spec.Build, Observers: observation.Attach})
	if err == nil {
		_, err = solver.Solve(context.Background(), core.Limits{})
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(observation.Measures().Values["trail_mean"])
	// Output: 2
}
