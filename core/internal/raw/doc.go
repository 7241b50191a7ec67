// Package raw holds the unsafe code: arrays without bounds checks for the
// engine's inner loops, and huge pages behind the large ones. The build tag "checked"
// puts the checks back, and the tests run both ways.
package raw
