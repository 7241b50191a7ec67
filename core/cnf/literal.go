package cnf

// Var is a variable of a formula, counted from 0.
type Var uint32

// Lit is a variable v or its negation, encoded as 2v and 2v+1 so that it can index a slice.
type Lit uint32

// Lit returns the literal that is true when v has the given value.
func (v Var) Lit(value bool) Lit {
	if value {
		return Lit(v << 1)
	}
	return Lit(v<<1 | 1)
}

// Var returns the literal's variable.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Positive reports whether the literal is its variable rather than the negation.
func (l Lit) Positive() bool { return l&1 == 0 }
