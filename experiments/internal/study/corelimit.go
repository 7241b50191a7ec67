package study

var coreLimit = Study{
	Name: "core-limit", Title: "only a very low LBD is worth keeping for good", Source: oh + "section 2.3",
	plan: func(p *Plan) {
		const base = glucoseOf2013 + ",corelocal,corelocal.core="
		none, low, high, bySize := p.run(base+"0"), p.run(base+"4"), p.run(base+"10"), p.run(base+"12,corelocal.measure=size") // the middle of the thesis's sizes
		p.cactus = []arm{none, p.run(base + "1"), p.run(base + "2"), low, high, bySize}
		reduced := func(r round) bool { return r.record[none].Stats.Reductions > 0 }
		const why = "ended before any reduction"
		p.claim(gain("A core up to LBD 4 beats having none", "220 against 122 solved", low, none).only(reduced, why))
		p.claim(gain("A core up to LBD 4 beats one up to 10", "220 against 192 solved", low, high).only(reduced, why))
		p.claim(gain("LBD beats size as the core's measure", "Tables 2.1 and 2.2", low, bySize).only(reduced, why))
	},
}
