package study

var mlr = Study{
	Name: "mlr", Title: "MLR lies between Luby's and Glucose's restarts", Source: liang + "section 5.5",
	plan: func(p *Plan) {
		own, learned := p.run(steadyGlucose), p.run(steadyGlucose+",mlr")
		luby, none := p.run(steadyGlucose+",luby"), p.run(steadyGlucose+",restart=none")
		p.cactus = []arm{own, learned, luby, none}
		p.claim(gain("MLR beats Luby", "19 more solved of 1411", learned, luby))
		p.claim(gain("Glucose's policy beats MLR", "20 more solved of 1411", own, learned))
		p.claim(gain("Restarts help", "15 of 350 fewer solved without", own, none))
	},
}
