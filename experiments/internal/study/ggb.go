package study

var ggb = Study{
	Name: "ggb", Title: "maximising GLR greedily pays, if probing is free", Source: liang + "section 3.2",
	plan: func(p *Plan) {
		const bare = ",restart=none,reduce=none"
		vsids, greedy := p.run("vsids"+bare), p.run("ggb"+bare)
		// The thesis compares an instance if the cheaper run solved it. To ask that both did would
		// drop just those on which GGB is behind, since probing uses up most of its limit.
		ahead := func(r round) bool { return r.spentWithoutProbing(greedy) < r.spentWithoutProbing(vsids) }
		decided := func(r round) bool { return ahead(r) && r.solved(greedy) || !ahead(r) && r.solved(vsids) }
		const why = "the run that spent less did not solve it"
		for _, c := range []struct {
			text, published, quantity string
			value                     func(round, arm) float64
			holds                     region
		}{
			{"GGB has a higher GLR than VSIDS", "0.74 against 0.59", "GLR", round.glr, above(1)},
			{"GGB has a lower LBD", "37.2 against 61.1; lower on 72 of 98", "mean LBD", round.lbd, below(1)},
		} {
			p.scatter(vsids, greedy, c.quantity, c.value)
			p.claim(claim{
				text: c.text, published: c.published, quantity: "ratio of " + c.quantity, over: geometric, holds: c.holds,
				value: func(r round) float64 { return c.value(r, greedy) / c.value(r, vsids) },
			}.only(decided, why))
		}
		p.scatter(vsids, greedy, "effective cost", round.spentWithoutProbing)
		p.claim(claim{
			text: "GGB mostly costs less, apart from probing", published: "0.70, or 69 of 98", quantity: "GGB costing less", over: mean, holds: above(0.5),
			value: func(r round) float64 { return indicator(ahead(r)) },
		}.only(decided, why))
	},
}
