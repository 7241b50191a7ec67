package cnf

// Problem is a formula with what its file asks about it. At most one of Incremental
// and Grouped is set, and neither for plain CNF.
type Problem struct {
	// Formula has all clauses, in the file's order. Its variables include those that are only assumed.
	Formula *Formula

	Incremental bool    // iCNF
	Queries     []Query // in order; an iCNF file that has none is given one without assumptions

	Grouped bool  // gcnf
	Groups  []int // of each clause; group 0 always holds
}

// Query asks whether the clauses so far have a model in which some literals are true.
type Query struct {
	Clauses     int // how many of the formula's clauses precede it
	Assumptions []Lit
}

// Renamed returns the same problem with variable v named v+1. After [Problem.Shuffle],
// that is the copy to hand to another solver.
func (p *Problem) Renamed() *Problem {
	f, renamed := p.Formula, *p
	renamed.Formula = &Formula{chunks: f.chunks, clauses: f.clauses, naming: naming{vars: f.vars}}
	return &renamed
}
