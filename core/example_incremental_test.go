package core_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/heuristics"
)

func ExampleSolver_AddClause() {
	var clauses cnf.Builder
	clauses.Add(-1, 2)
	clauses.Add(-2, 3)
	formula := clauses.Formula()
	one, _ := formula.Lit(1)
	three, _ := formula.Lit(3)

	spec, err := heuristics.Parse("glucose")
	if err != nil {
		log.Fatal(err)
	}
	solver, err := core.NewSolver(formula, core.Config{Heuristics: spec.Build, Frozen: []core.Var{one.Var(), three.Var()}})
	if err != nil {
		log.Fatal(err)
	}
	ask := func(assumptions ...core.Lit) {
		result, err := solver.Solve(context.Background(), core.Limits{Conflicts: 1000}, assumptions...)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Status)
		for _, l := range result.Failed {
			fmt.Println("failed:", formula.Name(l))
		}
	}

	ask(one)
	if err := solver.AddClause(three.Not()); err != nil {
		log.Fatal(err)
	}
	ask(one)
	ask()
	if err := solver.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// SATISFIABLE
	// UNSATISFIABLE
	// failed: 1
	// SATISFIABLE
}
