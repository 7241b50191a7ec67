package study

var ggb = Study{
	Name: "ggb", Title: "maximising GLR greedily pays, if probing is free", Source: liang + "section 3.2",
	plan: func(p *Plan) {
		const bare = ",restart=none,reduce=none"
		vsids, greedy := p.run("vsids"+bare), p.run("ggb"+bare)
		for _, c := range []struct {
			text, published, quantity string
			value                     func(round, arm) float64
			holds                     region
		}{
			{"GGB has a higher GLR than VSIDS", "0.74 against 0.59", "GLR", round.glr, above(1)},
			{"GGB has a lower LBD", "37.2 against 61.1; lower on 72 of 98", "mean LBD", round.lbd, below(1)},
			{"GGB costs less, apart from probing", "faster on 69 of 98", "effective cost", round.costWithoutProbing, below(1)},
		} {
			p.scatter(vsids, greedy, c.quantity, c.value)
			p.claim(claim{
				text: c.text, published: c.published, quantity: "ratio of " + c.quantity, dropped: unsolvedByOne, over: geometric, holds: c.holds,
				value: func(r round) float64 { return onlyIf(r.solved(vsids, greedy), c.value(r, greedy)/c.value(r, vsids)) },
			})
		}
	},
}
