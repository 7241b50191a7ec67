// Package branch registers the branching heuristics, one in each file.
package branch
