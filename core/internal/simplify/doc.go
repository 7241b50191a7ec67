// Package simplify shrinks a formula before or during the search, and turns a model of what
// remains into a model of the whole.
//
// Variables keep their numbers. Every clause that it adds follows by unit propagation, so all
// that remains is implied by the input, and a solver's learnt clauses stay valid. A clause that
// is removed although the rest does not imply it goes on a [Stack].
package simplify
