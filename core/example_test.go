package core_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/heuristics"
)

func Example() {
	var clauses cnf.Builder
	clauses.Add(1, 2)
	clauses.Add(-1, 2)
	clauses.Add(-2, -1)
	formula := clauses.Formula()

	spec, err := heuristics.Parse("glucose,mlr")
	if err != nil {
		log.Fatal(err)
	}
	solver, err := core.NewSolver(formula, core.Config{Heuristics: spec.Build})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), core.Limits{Conflicts: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	for v, value := range result.Model {
		fmt.Println(formula.Name(core.Var(v).Lit(value)))
	}
	// Output:
	// SATISFIABLE
	// -1
	// 2
}
