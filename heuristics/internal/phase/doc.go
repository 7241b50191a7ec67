// Package phase registers the heuristics that choose a decision's value.
package phase
