package restart

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Restart(registry.Info{Name: "none", Summary: "never restart"},
		func(*core.Search, registry.Values) *none { return &none{} })
}

// none restarts only to let a mode end.
type none struct{ hurried bool }

func (r *none) ShouldRestart() bool { return r.hurried }
func (r *none) Hurry()              { r.hurried = true }
func (r *none) Restarted()          { r.hurried = false }
