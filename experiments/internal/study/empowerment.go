package study

var empowerment = Study{
	Name: "empowerment", Title: "intermediate clauses stay 1-empowering", Source: liang + "section 4.2.1", Subjects: []string{"glucose"},
	plan: func(p *Plan) {
		for _, subject := range p.Examined {
			p.claim(claim{
				text: "Under " + subject + ", most intermediate clauses are 1-empowering after learning", published: p.published(subject, "median 0.685"),
				quantity: "empowering share", value: measureOf(p.run(subject, "empowerment"), "empowering_share"), over: median, holds: above(0.5),
			})
		}
	},
}
