package study

import "fmt"

var restartInterval = Study{
	Name: "restart-interval", Title: "frequent restarts shrink the trail, which lowers LBD and cost", Source: liang + "section 5.2",
	plan: func(p *Plan) {
		var arms []arm
		for power := 0; power <= 14; power += 2 {
			arms = append(arms, p.run(fmt.Sprintf("%s,restart=fixed,fixed.interval=%d", steadyGlucose, 1<<power), "lbd", "trail"))
		}
		interval := func(_ round, a arm) float64 { return float64(a) } // only its rank matters
		trail, length := measure("trail_mean"), measure("learnt_size")
		effective := func(r round, a arm) float64 { return onlyIf(r.solved(a), r.cost(a)*(1-r.measure(a, "rebuild_share"))) }

		p.claim(across("Frequent restarts shrink the trail", "median 0.839", "interval and trail", arms, interval, trail))
		p.claim(across("A small trail goes with a low LBD", "median 0.607", "trail and LBD", arms, trail, round.lbd))
		p.claim(across("A small trail goes with short clauses", "median 0.822", "trail and length", arms, trail, length))
		byLBD := across("A low LBD goes with a low cost, apart from rebuilding", "median 0.366", "LBD and effective cost", arms, round.lbd, effective)
		byLBD.dropped = "not solved at every interval"
		p.claim(byLBD)
		byLength := across("", "", "", arms, length, effective)
		p.claim(claim{
			text: "Clause length follows the cost less than LBD does", published: "median 0.08 against 0.366", quantity: "LBD's lead in Spearman",
			value: func(r round) float64 { return byLBD.value(r) - byLength.value(r) }, dropped: byLBD.dropped, over: mean, holds: above(0),
		})
	},
}
