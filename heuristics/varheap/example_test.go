package varheap_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/heuristics"
	"github.com/satlab/satlab/heuristics/varheap"
)

// A heap is a brancher by itself. This one prefers the variables that occur most.
func Example() {
	var clauses cnf.Builder
	clauses.Add(1, 2)
	clauses.Add(2, 3)
	formula := clauses.Formula()

	base, err := heuristics.Parse("minisat")
	if err != nil {
		log.Fatal(err)
	}
	solver, err := core.NewSolver(formula, core.Config{Heuristics: func(s *core.Search) core.Heuristics {
		heap := varheap.New(s)
		for clause := range formula.Clauses() {
			heap.Bump(clause, 1)
		}
		first, _ := heap.Pick()
		fmt.Println(formula.Name(first.Lit(true)), "has the score", heap.Score(first))

		h := base.Build(s)
		h.Branch = heap
		return h
	}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), core.Limits{})
	fmt.Println(result.Status, err)
	// Output:
	// 2 has the score 2
	// SATISFIABLE <nil>
}
