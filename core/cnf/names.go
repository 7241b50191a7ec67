package cnf

import (
	"cmp"
	"slices"
	"sync"
)

// naming says what a formula's variables are called.
type naming struct {
	vars     int
	declared int        // variables, according to the header
	table    *nameTable // nil when variable v is named v+1
	added    int        // the last variables, from Widened; the table leaves them out
	gap      int        // between an added variable's name and v+1
}

// nameTable is shared by all formulas over the same variables.
type nameTable struct {
	names  []uint32 // of each variable
	once   sync.Once
	sorted []Var // by name, from the first look-up on
}

func (t *nameTable) find(name int) (Var, bool) {
	t.once.Do(func() {
		t.sorted = make([]Var, len(t.names))
		for v := range t.sorted {
			t.sorted[v] = Var(v)
		}
		slices.SortFunc(t.sorted, func(a, b Var) int { return cmp.Compare(t.names[a], t.names[b]) })
	})
	at, found := slices.BinarySearchFunc(t.sorted, name, func(v Var, name int) int { return cmp.Compare(int(t.names[v]), name) })
	if !found {
		return 0, false
	}
	return t.sorted[at], true
}

func (n *naming) largestName() int {
	if n.added > 0 || n.table == nil || n.vars == 0 {
		return n.vars + n.gap
	}
	return int(slices.Max(n.table.names))
}

// Name returns the signed number that the literal had in the input.
func (f *Formula) Name(l Lit) int {
	v := int(l.Var())
	name := v + 1
	if v >= f.vars-f.added {
		name += f.gap
	} else if f.table != nil {
		name = int(f.table.names[v])
	}
	if l.Positive() {
		return name
	}
	return -name
}

// Lit is the inverse of [Formula.Name]. It reports false if no variable has that name.
// It is safe for concurrent use.
func (f *Formula) Lit(name int) (Lit, bool) {
	positive, original := name > 0, f.vars-f.added
	name = max(name, -name)
	switch {
	case name <= 0:
		return 0, false
	case f.added > 0 && name > original+f.gap && name <= f.vars+f.gap:
		return Var(name - f.gap - 1).Lit(positive), true
	case f.table != nil:
		if v, found := f.table.find(name); found {
			return v.Lit(positive), true
		}
	case name <= original:
		return Var(name - 1).Lit(positive), true
	}
	return 0, false
}

// Widened returns the same clauses, without copying them, over at least that many
// variables. The new ones are named in order after the largest name or declared variable.
func (f *Formula) Widened(vars int) *Formula {
	if vars <= f.vars {
		return f
	}
	wide := *f
	if f.added == 0 {
		wide.gap = max(f.largestName(), f.declared) - f.vars
	}
	wide.added += vars - f.vars
	wide.vars = vars
	return &wide
}
