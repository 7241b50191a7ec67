package study

import "math"

var noReduction = Study{
	Name: "no-reduction", Title: "keeping every clause saves conflicts only on unsatisfiable instances, and costs time", Source: oh + "sections 2.4 and 3.2.1",
	plan: func(p *Plan) {
		usual, keeping := p.run(glucoseOf2013), p.run(glucoseOf2013+",reduce=none")
		p.scatter(usual, keeping, "conflicts", round.conflicts)
		p.scatter(usual, keeping, "cost in limits", round.cost)
		reduced := func(r round) bool { return r.record[usual].Stats.Reductions > 0 }
		ratio := func(r round) float64 {
			return onlyIf(reduced(r) && r.solved(usual, keeping), r.conflicts(keeping)/r.conflicts(usual))
		}
		const why = "no reduction, or " + unsolvedByOne
		p.claim(claim{
			text: "Keeping every clause saves conflicts on unsatisfiable instances", published: "Figure 3.4",
			quantity: "ratio of conflicts", value: ratio, over: geometric, holds: below(1),
		}.only(round.isUnsat, "satisfiable, "+why))
		p.claim(claim{
			text: "It saves fewer on satisfiable ones", published: "Figure 3.3", quantity: "log ratio of conflicts", dropped: why,
			value: func(r round) float64 { return math.Log(ratio(r)) }, over: satMinusUnsat, holds: above(0),
		})
		p.claim(gain("It costs time on satisfiable instances", "Figure 3.1", usual, keeping).only(round.isSat, "not known to be satisfiable"))
		p.claim(gain("It costs time on unsatisfiable instances", "Figure 3.2", usual, keeping).only(round.isUnsat, "not known to be unsatisfiable"))
	},
}
