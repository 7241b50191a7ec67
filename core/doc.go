// Package core is a CDCL SAT solver whose heuristics are supplied by the caller.
//
// A [Solver] has one heuristic in each of four slots: [Brancher], [Phaser],
// [Restarter] and [Reducer]. They look at the solver through a [Search], and hear
// an event by having its method; see [Listener]. Package heuristics builds them from
// a spec.
//
// The search depends only on the formula, the heuristics and the seed. Its work is
// counted in ticks, which follow CPU time and repeat exactly on any machine.
package core
