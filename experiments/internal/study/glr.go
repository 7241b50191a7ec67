package study

var glrStudy = Study{
	Name: "glr", Title: "a higher global learning rate goes with a lower LBD and a shorter time", Source: liang + "section 4.1",
	plan: func(p *Plan) {
		for i, setting := range []struct{ name, words, published string }{
			{"in MapleSAT", "", "-0.371"},
			{"without saved phases", ",phase=fixed", "-0.449"},
			{"without restarts", ",restart=none", "-0.364"},
			{"deleting by activity", ",activity", "-0.424"},
			{"deleting by LBD at MiniSat's pace", ",lbd.schedule=minisat", "-0.396"},
			{"deleting rapidly by activity", ",activity,activity.schedule=rapid", "-0.388"},
		} {
			var arms []arm
			for _, brancher := range []string{"lrb", "chb", "vsids", "cvsids", "berkmin", "dlis", "jw"} {
				arms = append(arms, p.run(brancher+setting.words))
			}
			falls := func(c claim) {
				c.over, c.holds = fisherMean, below(0)
				p.claim(c)
			}
			if i == 0 {
				falls(across("Across seven heuristics, a higher GLR goes with a lower LBD", "nearly the same order in Table 4.1",
					"GLR and LBD", arms, round.glr, round.lbd))
			}
			falls(across("A higher GLR goes with a lower cost, "+setting.name, setting.published, "GLR and PAR-2", arms, round.glr, round.cost))
		}
	},
}
