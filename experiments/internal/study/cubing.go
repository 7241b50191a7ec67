package study

var cubing = Study{
	Name: "cubing", Title: "search under dense cubes wins on some instances, and loses overall", Source: lipping + "section 4.1",
	plan: func(p *Plan) {
		plain, guided := p.run(preprocessingMiniSat), p.run("cubing")
		p.cactus = []arm{plain, guided}
		p.scatter(plain, guided, "cost in limits", round.cost)
		for _, form := range []struct {
			name, otherwise    string
			permuted           bool
			faster, sat, unsat string
		}{
			{"original", "no run with seed 0", false, "0.35", "-0.093", "-0.267"},
			{"permuted", "no seed but 0", true, "0.29", "-0.219", "-0.280"},
		} {
			// Until the first restart the two are the same search.
			differs := func(r round) bool {
				return (r.record[plain].Seed != 0) == form.permuted && r.record[plain].Stats.Restarts > 0
			}
			why := form.otherwise + ", no restart, or "
			p.claim(claim{
				text: "MiniSat is faster on most " + form.name + " instances", published: "cubing is faster on " + form.faster,
				quantity: "cubing being faster", over: mean, holds: below(0.5),
				value: func(r round) float64 {
					return onlyIf(r.solved(plain) || r.solved(guided), indicator(r.cost(guided) < r.cost(plain)))
				},
			}.only(differs, why+"solved by neither"))
			slower := func(kind, published string, ofKind func(round) bool) {
				p.claim(claim{
					text: "Cubing costs more on " + kind + ", " + form.name + " instances", published: "mean log ratio " + published,
					quantity: "MiniSat's cost over cubing's", over: geometric, holds: below(1),
					value: func(r round) float64 {
						return onlyIf(ofKind(r) && r.solved(plain, guided), r.cost(plain)/r.cost(guided))
					},
				}.only(differs, "not "+kind+", "+why+unsolvedByOne))
			}
			slower("satisfiable", form.sat, round.isSat)
			slower("unsatisfiable", form.unsat, round.isUnsat)
		}
	},
}
