package analysis

import "github.com/satlab/satlab/core"

// level fits a line to the conflicts' decision levels (Audemard and Simon 2018, section 3.2).
type level struct {
	s *subject
	timeline
	moment float64 // the sum of each level times its conflict's number
}

func newLevel(s *subject) observer { return &level{s: s} }

func (o *level) Learnt(*core.Conflict) {
	o.add(float64(o.s.Level()), 1)
	o.moment += float64(float64(o.conflicts) * float64(o.s.Level()))
}

func (o *level) measure(m *Measures) {
	o.report(m, "level")
	m.set("level_mean", o.total.value())
	n := float64(o.conflicts)
	m.set("level_slope", (o.moment-float64(o.total.part*(n+1)/2))/(n*(float64(n*n)-1)/12))
}
