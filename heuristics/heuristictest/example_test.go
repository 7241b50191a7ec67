package heuristictest_test

import (
	"fmt"
	"testing"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/heuristictest"
	"github.com/satlab/satlab/heuristics/registry"
)

// idle breaks the rule that a brancher offers every unassigned variable.
type idle struct{}

func (idle) Pick() (core.Var, bool) { return 0, false }

func init() {
	registry.Branch(registry.Info{Name: "idle"}, func(*core.Search, registry.Values) idle { return idle{} })
}

// printer stands for a test's *testing.T.
type printer struct{ testing.TB }

func (printer) Helper()                             {}
func (printer) Errorf(format string, values ...any) { fmt.Printf(format+"\n", values...) }

func ExampleCheck() {
	heuristictest.Check(printer{}, "lrb")
	heuristictest.Check(printer{}, "idle")
	// Output: idle does not conform: heuristic mistake: heuristictest_test.idle picked nothing, but variable 2 is unassigned; offer each variable again once it is Unassigned
}
