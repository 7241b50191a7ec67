package study

var centrality = Study{
	Name: "centrality", Title: "VSIDS ranks variables by temporal centrality", Source: liang + "section 4.2.3",
	Subjects: []string{preprocessingMiniSat, preprocessingMiniSat + ",cvsids"},
	plan: func(p *Plan) {
		const strong, categories = 0.6, " (application, combinatorial, random)" // "strong" as the thesis defines it
		for _, subject := range p.Examined {
			a := p.run(subject, "centrality")
			for _, kind := range []struct {
				name, prefix    string
				spearman, top10 []string
			}{
				{"degree", "tdc", []string{".629, .791, .864", ".818, .946, .988"}, []string{".705, .735, .867", ".912, .898, .981"}},
				{"eigenvector", "tec", []string{".675, .764, .863", ".790, .926, .987"}, []string{".610, .670, .856", ".693, .746, .957"}},
			} {
				p.claim(correlated("The scores of "+subject+" correlate strongly with temporal "+kind.name+" centrality",
					p.published(subject, kind.spearman...)+categories, a, kind.prefix+"_spearman", strong, "scores permuted"))
				p.claim(claim{
					text:      "The best variable of " + subject + " is mostly among the ten most central by " + kind.name,
					published: p.published(subject, kind.top10...) + categories, quantity: kind.prefix + "_top10",
					value: measureOf(a, kind.prefix+"_top10"), dropped: tooShort + ", or no scores", over: mean, holds: above(0.5),
				})
			}
		}
	},
}
