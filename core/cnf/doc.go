// Package cnf holds formulas in conjunctive normal form, and reads and writes them as DIMACS.
// A [Problem] adds the queries of iCNF or the groups of gcnf.
//
// A [Formula] numbers the variables that it uses densely from 0, whatever their
// numbers in the file, and remembers those numbers as the variables' names.
package cnf
