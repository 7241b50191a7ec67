package core

import "slices"

// vivify reports whether it changed the clause. The clause stays in propagation: once the others
// are false it makes its last literal true, and a conflict then shows that literal to be of no use.
func (f *vivifier) vivify(c candidate) bool {
	conflict, implied, ended := f.falsify(f.ranks[c.start:c.end])
	lits := f.Literals(c.clause)
	if conflict == NoClause {
		if !ended || f.LevelOf(implied.Var()) == 0 {
			return false
		}
		conflict = f.Reason(implied.Var())
	} else {
		ended = false
	}
	subsumed := f.trace(conflict, c.clause)
	if ended {
		f.needed = slices.Insert(f.needed, 0, implied)
	} else {
		f.retreat(f.Level() - 1)
	}
	switch {
	case subsumed:
	case len(f.needed) < len(lits):
		f.replace(c.clause)
	case !ended || conflict == c.clause || !f.clauses.isLearnt(c.clause):
		return false
	}
	f.clauses.originals -= int(bit(!f.clauses.isLearnt(c.clause)))
	f.clauses.discard(c.clause)
	f.doomed = append(f.doomed, c.clause)
	return true
}

// falsify keeps the decisions of the last clause that fit, and goes on until a conflict or a true literal.
func (f *vivifier) falsify(ranks []uint32) (conflict Clause, implied Lit, found bool) {
	f.Charge(ticksPerClauseVisit + 2*len(ranks))
	level := 0
	for _, rank := range ranks {
		l := f.ranked[rank]
		if f.IsAssigned(l.Var()) && f.LevelOf(l.Var()) <= level {
			if f.IsTrue(l) {
				f.retreat(level)
				return NoClause, l, true
			}
			continue
		}
		if level++; level <= f.Level() && f.trail[f.levelStarts[level-1]] == l.Not() {
			continue
		}
		f.retreat(level - 1)
		if conflict = f.push(l.Not()); conflict != NoClause {
			return conflict, 0, false
		}
		// A literal further on that is true by now makes those between needless.
		for _, rank := range ranks {
			if l := f.ranked[rank]; f.IsTrue(l) {
				return NoClause, l, true
			}
		}
		f.Charge(len(ranks))
	}
	return NoClause, 0, false
}

// trace collects as needed the negations of the decisions that the false literals of a clause
// follow from, and reports whether some clause on the way subsumes the candidate.
func (f *vivifier) trace(from, candidate Clause) (subsumed bool) {
	a, marks := &f.clauses, f.analysis.marks
	for _, l := range a.literals(candidate) {
		f.own[l] = true
	}
	f.met, f.needed = f.met[:0], f.needed[:0]
	visit := func(c Clause) {
		within := true
		for _, l := range a.literals(c) {
			if v := l.Var(); f.vars[v].level > 0 {
				within = within && f.own[l]
				if marks[v] == unseen && !f.IsTrue(l) {
					marks[v], f.met = seen, append(f.met, v)
				}
			}
		}
		f.Charge(ticksPerResolution + 2*int(a.size(c)))
		subsumed = within && c != candidate && !a.isGarbage(c) && (a.isLearnt(candidate) || !a.isLearnt(c))
		if note := f.Note(c); subsumed && note != nil {
			note.LBD, note.LastUsed = min(note.LBD, f.Note(candidate).LBD), max(note.LastUsed, f.Note(candidate).LastUsed)
		}
	}
	visit(from)
	for i := 0; i < len(f.met) && !subsumed; i++ {
		if v := f.met[i]; f.Reason(v) == NoClause {
			f.needed = append(f.needed, v.Lit(!f.IsTrue(v.Lit(true))))
		} else {
			visit(f.Reason(v))
		}
	}
	for _, v := range f.met {
		marks[v] = unseen
	}
	for _, l := range a.literals(candidate) {
		f.own[l] = false
	}
	slices.SortFunc(f.needed, func(a, b Lit) int { return f.LevelOf(b.Var()) - f.LevelOf(a.Var()) })
	return subsumed
}

// replace adds the needed literals, which are by falling level, as a clause of the old one's kind.
func (f *vivifier) replace(old Clause) {
	f.proof.Add(f.needed)
	if len(f.needed) == 1 {
		f.retreat(0)
		f.assign(f.needed[0], NoClause)
		f.settle()
		return
	}
	f.retreat(f.LevelOf(f.needed[1].Var()) - 1)
	var c Clause
	if note := f.Note(old); note != nil {
		inherited := *note
		inherited.LBD = min(inherited.LBD, int32(len(f.needed)))
		c = f.clauses.addLearnt(f.needed, 0)
		*f.Note(c) = inherited
	} else {
		c = f.clauses.add(f.needed, 0)
		f.clauses.originals++
	}
	f.attach(c)
}
