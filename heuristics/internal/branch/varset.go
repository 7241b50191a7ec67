package branch

import "github.com/satlab/satlab/core"

// varSet is a set of variables that lists its members in the order that they came.
type varSet struct {
	absent []uint8 // 1 or 0, so that adding needs no branch
	slots  []core.Var
	size   int
}

func newVarSet(s *core.Search) varSet {
	set := varSet{absent: make([]uint8, s.NumVars()), slots: make([]core.Var, s.NumVars()+1)}
	for v := range set.absent {
		set.absent[v] = 1
	}
	return set
}

func (set *varSet) members() []core.Var { return set.slots[:set.size] }

func (set *varSet) add(v core.Var) {
	set.slots[set.size] = v
	set.size += int(set.absent[v])
	set.absent[v] = 0
}

func (set *varSet) addAll(lits []core.Lit) {
	absent, slots, size := set.absent, set.slots, set.size
	for _, l := range lits {
		v := l.Var()
		slots[size] = v
		size += int(absent[v])
		absent[v] = 0
	}
	set.size = size
}

// addReasons adds the variables in the reasons of assigned literals, and returns those that are new.
func (set *varSet) addReasons(s *core.Search, lits []core.Lit) []core.Var {
	const ticksPerReason = 8
	before := set.size
	for _, l := range lits {
		if reason := s.Reason(l.Var()); reason != core.NoClause {
			set.addAll(s.Literals(reason))
			s.Charge(ticksPerReason + len(s.Literals(reason)))
		}
	}
	return set.slots[before:set.size]
}

func (set *varSet) clear() {
	for _, v := range set.members() {
		set.absent[v] = 1
	}
	set.size = 0
}

// removeAt puts the last member in place of the i-th.
func (set *varSet) removeAt(i int) {
	set.size--
	set.absent[set.slots[i]], set.slots[i] = 1, set.slots[set.size]
}
