package analysis

import "github.com/satlab/satlab/core"

type glr struct {
	s         *subject
	decisions int64
	timeline
}

func newGLR(s *subject) observer { return &glr{s: s} }

func (o *glr) Learnt(*core.Conflict) {
	o.add(1, float64(o.s.Decisions()-o.decisions))
	o.decisions = o.s.Decisions()
}

func (o *glr) measure(m *Measures) { o.report(m, "glr") }
