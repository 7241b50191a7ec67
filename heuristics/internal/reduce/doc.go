// Package reduce registers the policies for deleting learnt clauses.
package reduce
