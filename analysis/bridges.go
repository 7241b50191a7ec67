package analysis

import "github.com/satlab/satlab/core"

// bridges counts how often the search touches variables that join communities (Liang 2018, section 4.2.3).
type bridges struct {
	s                      *subject
	isBridge               []bool
	picked, bumped, learnt share
}

func newBridges(s *subject) observer { return &bridges{s: s, isBridge: s.communities().Bridges} }

func (o *bridges) Assigned(lits []core.Lit, _ bool) {
	if v, decided := o.s.decisionIn(lits); decided {
		o.picked.count(o.isBridge[v])
	}
}

func (o *bridges) Learnt(c *core.Conflict) {
	for _, l := range c.Involved {
		o.bumped.count(o.isBridge[l.Var()])
	}
	for _, l := range c.Learnt {
		o.learnt.count(o.isBridge[l.Var()])
	}
}

func (o *bridges) measure(m *Measures) {
	var all share
	for _, v := range o.s.connected() {
		all.count(o.isBridge[v])
	}
	m.set("bridge_variables", all.value())
	m.set("bridge_picked", o.picked.value())
	m.set("bridge_bumped", o.bumped.value())
	m.set("bridge_learnt", o.learnt.value())
}
