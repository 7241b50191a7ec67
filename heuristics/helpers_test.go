package heuristics_test

import (
	"flag"
	"testing"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/heuristics"
)

var repeat = flag.Uint64("repeat", 1, "play that many times the usual random sequences")

func parse(t testing.TB, text string) *heuristics.Spec {
	t.Helper()
	spec, err := heuristics.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func solveWith(t testing.TB, f *cnf.Formula, config core.Config, limits core.Limits) core.Result {
	t.Helper()
	solver, err := core.NewSolver(f, config)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), limits)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func solve(t testing.TB, f *cnf.Formula, spec string, limits core.Limits) core.Result {
	t.Helper()
	return solveWith(t, f, core.Config{Heuristics: parse(t, spec).Build}, limits)
}
