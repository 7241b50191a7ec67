package heuristictest_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/heuristictest"
	"github.com/satlab/satlab/heuristics/registry"
	"github.com/satlab/satlab/heuristics/varheap"
)

type pickFunc func() (core.Var, bool)

func (f pickFunc) Pick() (core.Var, bool) { return f() }

// scanFrom picks the first free variable at or after a start.
func scanFrom(s *core.Search, start func() int) pickFunc {
	return func() (core.Var, bool) {
		for i, first := 0, start(); i < s.NumVars(); i++ {
			if v := core.Var((first + i) % s.NumVars()); s.CanDecide(v) {
				return v, true
			}
		}
		return 0, false
	}
}

type notANumber struct{ *varheap.Heap }

func (h notANumber) Learnt(c *core.Conflict) { h.Set(c.Learnt[0].Var(), math.NaN()) }

var calls int

var faulty = map[string]struct {
	complaint string
	build     func(*core.Search) core.Brancher
}{
	"stubborn":  {"already assigned", func(*core.Search) core.Brancher { return pickFunc(func() (core.Var, bool) { return 0, true }) }},
	"forgetful": {"offer each variable again", func(s *core.Search) core.Brancher { return pickFunc(varheap.New(s).Pick) }},
	"nan":       {"score is NaN", func(s *core.Search) core.Brancher { return notANumber{varheap.New(s)} }},
	"global":    {"global variables", func(s *core.Search) core.Brancher { return scanFrom(s, func() int { calls++; return calls / 7 }) }},
	"clock": {"not the clock", func(s *core.Search) core.Brancher {
		start := time.Now()
		return scanFrom(s, func() int { return int(time.Since(start) / (50 * time.Millisecond)) })
	}},
}

func init() {
	for name, heuristic := range faulty {
		registry.Branch(registry.Info{Name: name}, func(s *core.Search, _ registry.Values) core.Brancher { return heuristic.build(s) })
	}
}

type complaints struct {
	testing.TB
	text string
}

func (c *complaints) Errorf(format string, args ...any) { c.text += fmt.Sprintf(format, args...) }

func TestUsualMistakesAreExplained(t *testing.T) {
	for name, heuristic := range faulty {
		heard := &complaints{TB: t}
		if heuristictest.Check(heard, name); !strings.Contains(heard.text, heuristic.complaint) {
			t.Errorf("%s: got %q, want %q", name, heard.text, heuristic.complaint)
		}
	}
}
