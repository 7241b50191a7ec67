package cmd_test

import (
	"github.com/satlab/satlab/cmd"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

type alwaysTrue struct{}

func (alwaysTrue) Phase(core.Var) bool { return true }

// With this as its main, a program is satlab with the word "phase=optimist" in every command.
func Example() {
	registry.Phase(registry.Info{Name: "optimist", Summary: "always true"}, func(*core.Search, registry.Values) alwaysTrue { return alwaysTrue{} })
	cmd.Execute()
}
