package analysis

import "github.com/satlab/satlab/core"

// trail also finds the rebuild work: from a restart until the next conflict, or until
// the trail is longer than before (Liang 2018, section 5.2).
type trail struct {
	s *subject
	timeline
	size          int   // at the last fixpoint
	fixpointAt    int64 // ticks
	rebuilding    bool
	target        int
	rebuildsTicks int64
}

func newTrail(s *subject) observer { return &trail{s: s} }

func (o *trail) Learnt(*core.Conflict) { o.add(float64(len(o.s.Trail())), 1) }

func (o *trail) Restarted() { o.rebuilding, o.target = true, o.size }

func (o *trail) Assigned(_ []core.Lit, conflict bool) {
	now := o.s.Stats().Ticks
	if o.size = len(o.s.Trail()); o.rebuilding {
		o.rebuildsTicks += now - o.fixpointAt
		o.rebuilding = !conflict && o.size <= o.target
	}
	o.fixpointAt = now
}

func (o *trail) measure(m *Measures) {
	o.report(m, "trail")
	m.set("trail_mean", o.total.value())
	m.set("rebuild_share", float64(o.rebuildsTicks)/float64(o.s.Stats().Ticks))
}
