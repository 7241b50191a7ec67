package study

var clauseUse = Study{
	Name: "clause-use", Title: "LBD predicts a clause's use, and most clauses have little", Source: glucose + "sections 3.4 and 5.2",
	plan: func(p *Plan) {
		// Use is measured without deletion, which would favour whatever the reducer favours.
		keeping, usual := p.run("minisat,reduce=none", "clause-use"), p.run("glucose", "clause-use")
		lead := func(more, less string) func(round) float64 {
			return func(r round) float64 { return r.measure(keeping, more) - r.measure(keeping, less) }
		}
		p.claim(claim{
			text: "Glue clauses make far more propagations than the binary ones among them", published: "0.40 against 0.20",
			quantity: "difference in share of propagations", value: lead("glue_propagations", "binary_propagations"), over: mean, holds: above(0.1),
		})
		falls := correlated("A low LBD goes with more use", "Figure 3", keeping, "use_lbd_spearman", 0, "uses permuted")
		falls.holds = below(0)
		p.claim(falls)
		p.claim(claim{
			text: "LBD predicts use better than size does", published: "half of the uses: LBD under 6, but size under 13",
			quantity: "LBD's lead in Spearman", value: lead("use_size_spearman", "use_lbd_spearman"), over: mean, holds: above(0),
		})
		p.claim(correlated("LBD follows the number of communities in a clause", "a strong correlation", usual, "communities_lbd_spearman", 0, "communities permuted"))
		p.claim(claim{
			text: "Most learnt clauses are never used twice", published: "0.22 are", quantity: "share used twice",
			value: measureOf(usual, "used_twice"), over: mean, holds: below(0.5),
		})
	},
}
