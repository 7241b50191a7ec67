package analysis

// timeline keeps a ratio for each stretch of conflicts, and doubles the stretches as the search grows.
type timeline struct {
	stretches []share
	step      int64
	conflicts int64
	total     share
}

func (t *timeline) add(part, whole float64) {
	const most = 64
	t.step = max(t.step, 1)
	if t.conflicts == most*t.step {
		for i := range most / 2 {
			a, b := t.stretches[2*i], t.stretches[2*i+1]
			t.stretches[i] = share{a.part + b.part, a.whole + b.whole}
		}
		t.stretches, t.step = t.stretches[:most/2], 2*t.step
	}
	if t.conflicts%t.step == 0 {
		t.stretches = append(t.stretches, share{})
	}
	t.stretches[len(t.stretches)-1].add(part, whole)
	t.total.add(part, whole)
	t.conflicts++
}

// report leaves out the last stretch if it is not full.
func (t *timeline) report(m *Measures, name string) {
	if t.conflicts == 0 {
		return
	}
	series := Series{Step: t.step}
	for _, stretch := range t.stretches[:t.conflicts/t.step] {
		series.Values = append(series.Values, stretch.part/max(stretch.whole, 1))
	}
	m.Series[name] = series
}
