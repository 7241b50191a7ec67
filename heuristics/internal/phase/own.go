package phase

import "github.com/satlab/satlab/heuristics/internal/catalog"

// Own names the phase that leaves the value to the brancher.
const Own = "own"

func init() {
	catalog.Add(catalog.Entry{Slot: catalog.Phase, Name: Own, Summary: "the value that the branching heuristic prefers, if it has a preference"})
}
