package core

// tryLuck decides every variable alike, in either order, and stops each try at its
// first conflict. It leaves a model on the trail if it finds one.
func (s *Search) tryLuck() bool {
	if s.triedLuck = true; !s.settle() {
		return false
	}
	s.announce(false)
	for _, value := range []bool{true, false} {
		for _, backwards := range []bool{false, true} {
			if s.descend(value, backwards) {
				return true
			}
			s.retreat(0)
		}
	}
	return false
}

// descend takes the other value where the first fails at once.
func (s *Search) descend(value, backwards bool) bool {
	for i := range Var(s.NumVars()) {
		v := i
		if backwards {
			v = Var(s.NumVars()-1) - i
		}
		if s.IsAssigned(v) || s.has(v, absent) || s.push(v.Lit(value)) == NoClause {
			continue
		}
		if s.retreat(s.Level() - 1); s.exhausted() || s.push(v.Lit(!value)) != NoClause {
			return false
		}
	}
	return true
}
