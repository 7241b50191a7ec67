// Package raw holds arrays without bounds checks, for the engine's inner loops.
// The build tag "checked" puts the checks back, and the tests run both ways.
package raw
