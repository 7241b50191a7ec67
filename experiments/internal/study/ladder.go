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
		// The last patch changes preprocessing, so its baseline has that too.
		fixed, relaxed := p.run("cominisatps,preprocess"), p.run("cominisatps,preprocess,preprocess.bound=relaxed")
		p.cactus = append(p.cactus, fixed, relaxed)
		differs := func(r round) bool { return r.record[fixed].Stats.Decisions != r.record[relaxed].Stats.Decisions }
		p.claim(gain("A relaxed bound on elimination helps", "205 against 206 solved; 238 against 234 in 2015", relaxed, fixed).
			only(differs, "the same search, as the bound is relaxed only above 10,000 variables"))
	},
}
