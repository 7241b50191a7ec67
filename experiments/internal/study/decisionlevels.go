package study

import "math"

var decisionLevels = Study{
	Name: "decision-levels", Title: "conflicts come at ever lower levels", Source: glucose + "section 3.2", Subjects: []string{"minisat"},
	plan: func(p *Plan) {
		for _, subject := range p.Examined {
			a := p.run(subject, "level")
			p.claim(claim{
				text: "Under " + subject + ", the conflict level falls on most instances", published: p.published(subject, "0.83"),
				quantity: "having a negative slope", over: mean, holds: above(0.5),
				value: func(r round) float64 {
					slope := r.measure(a, "level_slope")
					return onlyIf(!math.IsNaN(slope), indicator(slope < 0))
				},
			})
		}
	},
}
