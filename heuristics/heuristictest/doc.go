// Package heuristictest checks that a heuristic keeps the solver's rules. After
// registering yours, one call in a test is enough:
//
//	func TestConformance(t *testing.T) { heuristictest.Check(t, "mine") }
package heuristictest
