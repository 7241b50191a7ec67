package study

var sgdb = Study{
	Name: "sgdb", Title: "with both extensions, SGDB is level with VSIDS at a higher GLR", Source: liang + "section 3.4.1",
	plan: func(p *Plan) {
		const level = 0.1 // of the limit in mean PAR-2: about one instance in twenty
		plain, reason, sparse := p.run("sgdb,sgdb.sparse=false,sgdb.reason=false"), p.run("sgdb,sgdb.sparse=false"), p.run("sgdb,sgdb.reason=false")
		both, vsids := p.run("sgdb"), p.run("vsids")
		p.cactus = []arm{plain, reason, sparse, both, vsids, p.run("lrb")}
		p.claim(gain("The reason side helps", "1114 against 1017 solved", reason, plain))
		p.claim(gain("Sparse sampling helps", "1172 against 1017 solved", sparse, plain))
		even := gain("With both, SGDB is level with VSIDS", "1236 against 1248 solved", both, vsids)
		even.holds = region{-level, level}
		p.claim(even)
		p.claim(claim{
			text: "SGDB has a higher GLR than VSIDS", published: "0.435 against 0.419", quantity: "difference in GLR", over: mean, holds: above(0),
			value: func(r round) float64 { return r.glr(both) - r.glr(vsids) },
		})
	},
}
