package study

var lbdSeries = Study{
	Name: "lbd-series", Title: "the next LBD can be predicted and judged", Source: liang + "sections 5.3 and 5.4", Subjects: []string{"glucose"},
	plan: func(p *Plan) {
		for _, subject := range p.Examined {
			a, under := p.run(subject, "lbd"), "Under "+subject+", "
			p.claim(claim{
				text: under + "LBD's right tail is near normal", published: p.published(subject, "at worst the 97.1st"),
				quantity: "real percentile of the normal 99.9th", value: measureOf(a, "lbd_tail_percentile"), over: mean, holds: above(97),
			})
			p.claim(correlated(under+"one LBD predicts the next", p.published(subject, "always positive"), a, "lbd_next_pearson", 0, "series permuted"))
			p.claim(claim{
				text: under + "LBD mostly drops across a restart", published: p.published(subject, "0.74"),
				quantity: "share of drops", value: measureOf(a, "lbd_lower_after_restart"), dropped: "no restart", over: mean, holds: above(0.5),
				control: measureOf(a, "lbd_lower_anywhere"), controlName: "any two conflicts in a row",
			})
		}
	},
}
