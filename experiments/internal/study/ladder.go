package study

// glucoseOf2013 is Oh's base: Glucose 2.3, from before adaptation and the phase rule of 4.1.
const glucoseOf2013 = steadyGlucose + ",phase=saved"

var ladder = Study{
	Name: "ladder", Title: "each step from Glucose to COMiniSatPS adds solved instances", Source: oh + "section 4.3",
	plan: func(p *Plan) {
		p.cactus = []arm{p.run(glucoseOf2013)}
		// Patch 06 is one step here, since modes with different decays always have scores of their own.
		for _, step := range []struct{ text, published, spec string }{
			{"Core and local clauses help", "187 against 182 solved", glucoseOf2013 + ",corelocal"},
			{"Three tiers help", "188 against 187 solved", glucoseOf2013 + ",tiers,glucose.cap=50"},
			{"Stints without restarts help", "188 against 188 solved", "cominisatps,vsids.start=0.8,vsids.decay=0.95"},
			{"Two sets of scores with their own decays help", "206 against 188 solved", "cominisatps"},
		} {
			next := p.run(step.spec)
			p.claim(gain(step.text, step.published, next, p.cactus[len(p.cactus)-1]))
			p.cactus = append(p.cactus, next)
		}
		p.claim(gain("COMiniSatPS beats Glucose", "206 against 182 solved", p.cactus[len(p.cactus)-1], p.cactus[0]))
	},
}
