package study

var bumpConflict = Study{
	Name: "bump-conflict", Title: "VSIDS bumps variables that would cause a conflict", Source: liang + "section 4.2.1", Subjects: []string{"glucose"},
	plan: func(p *Plan) {
		for _, subject := range p.Examined {
			p.claim(claim{
				text:      "Under " + subject + ", a bumped variable is likelier than others to cause a conflict if decided",
				published: p.published(subject, "median 11.75, under 1 on 5 of 350"),
				quantity:  "bump-conflict ratio", value: measureOf(p.run(subject, "bump-conflict"), "bump_conflict_ratio"),
				over: medianRatio, holds: above(1),
			})
		}
	},
}
