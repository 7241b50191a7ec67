// Package experiments runs comparisons of solver configurations and reports on them.
//
// Each run is a child process of the program that calls [Compare], so that program's
// main must begin with [ServeIfChild].
package experiments
