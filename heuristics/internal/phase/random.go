package phase

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/registry"
)

func init() {
	registry.Phase(registry.Info{Name: "random", Summary: "a coin toss for each decision"},
		func(s *core.Search, _ registry.Values) random { return random{s, s.NewRand("random phase").Uint64()} })
}

// random hashes instead of drawing, so that a brancher may ask what a decision would be.
type random struct {
	search *core.Search
	salt   uint64
}

func (p random) Phase(v core.Var) bool {
	return mix(mix(p.salt+uint64(p.search.Decisions()))+uint64(v))&1 == 1
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
