package core

import (
	"errors"
	"fmt"
	"reflect"
)

// ErrHeuristic marks an error as a heuristic's mistake. The solver gives no answer after one.
var ErrHeuristic = errors.New("heuristic mistake")

// audience sorts listeners by event, so that an event which nobody hears costs nothing.
type audience struct {
	assign   []AssignListener
	unassign []UnassignListener
	learn    []LearnListener
	restart  []RestartListener
	compact  []CompactListener
}

func (a *audience) join(l Listener) {
	a.assign = enlist(a.assign, l)
	a.unassign = enlist(a.unassign, l)
	a.learn = enlist(a.learn, l)
	a.restart = enlist(a.restart, l)
	a.compact = enlist(a.compact, l)
}

// enlist adds a listener once, even if it fills several slots.
func enlist[Event Listener](list []Event, l Listener) []Event {
	hearer, hears := l.(Event)
	if !hears {
		return list
	}
	for _, earlier := range list {
		if reflect.ValueOf(l).Comparable() && Listener(earlier) == l {
			return list
		}
	}
	return append(list, hearer)
}

// Switch replaces the heuristics at the next restart, or at the end of this one if
// called from [RestartListener.Restarted]. A heuristic hears nothing while it is
// out of use, so on its return more variables may be assigned at level 0.
func (s *Search) Switch(h Heuristics) { s.next = &h }

func (s *Search) adopt(h Heuristics) {
	if h.Branch == nil || h.Phase == nil || h.Restart == nil || h.Reduce == nil {
		s.mistake("a slot is empty; fill Branch, Phase, Restart and Reduce")
	}
	if h.BinariesFirst && !s.heuristics.BinariesFirst {
		s.watches.moveBinariesFirst()
		s.Charge(len(s.watches.slab))
	}
	s.heuristics, s.next, s.audience = h, nil, audience{}
	for _, l := range append([]Listener{h.Reduce, h.Branch, h.Phase, h.Restart}, h.Listeners...) {
		s.audience.join(l)
		s.closers = enlist(s.closers, l)
	}
	if s.observers != nil {
		s.audience.join(s.observers)
	}
	s.restrictDecisions(h.DecisionVars)
	if h.CubeSearch.Width > 0 && s.cuber == nil {
		s.cuber = newCuber(s)
	}
}

// abort carries an error from deep in the search to the solver's boundary.
type abort struct{ err error }

// Fail ends the search with the error, and does not return.
func (s *Search) Fail(err error) { panic(abort{err}) }

func (s *Search) mistake(format string, args ...any) {
	panic(abort{fmt.Errorf("%w: %s", ErrHeuristic, fmt.Sprintf(format, args...))})
}
