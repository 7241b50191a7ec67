// Package cmd is satlab's command line. A program that registers heuristics of its own
// and then calls [Execute] has them in every command.
package cmd
