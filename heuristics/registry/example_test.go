package registry_test

import (
	"fmt"
	"strings"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics"
	"github.com/satlab/satlab/heuristics/registry"
)

var limit = registry.Int{Name: "limit", Default: 20, Min: 2, Max: 1000, Help: "the highest LBD that is put up with"}

// impatient restarts after each learnt clause of a high LBD.
type impatient struct {
	limit int
	due   bool
}

func (r *impatient) Learnt(c *core.Conflict) { r.due = c.LBD > r.limit }
func (r *impatient) ShouldRestart() bool     { return r.due }
func (r *impatient) Restarted()              { r.due = false }

func init() {
	registry.Restart(
		registry.Info{Name: "impatient", Summary: "after each clause of a high LBD", Params: []registry.Param{limit}},
		func(_ *core.Search, values registry.Values) *impatient {
			return &impatient{limit: int(limit.In(values))}
		},
	)
}

func Example() {
	spec, err := heuristics.Parse("glucose,impatient,impatient.limit=8")
	fmt.Println(strings.Contains(spec.String(), "restart=impatient,impatient.limit=8"), err)
	// Output: true <nil>
}
