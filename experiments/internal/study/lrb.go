package study

const withReasonSide = "lrb,lrb.locality=false"

var lrb = Study{
	Name: "lrb", Title: "each extension of ERWA helps, and LRB beats CHB and VSIDS", Source: liang + "section 3.3.4",
	plan: func(p *Plan) {
		erwa, reasonSide, full, chb, vsids := p.run("erwa"), p.run(withReasonSide), p.run("lrb"), p.run("chb"), p.run("vsids")
		p.cactus = []arm{erwa, reasonSide, full, chb, vsids}
		p.claim(gain("The reason side helps", "1251 against 1212 solved", reasonSide, erwa))
		p.claim(gain("Locality helps", "1279 against 1251 solved", full, reasonSide))
		p.claim(gain("LRB beats CHB", "1279 against 1235 solved", full, chb))
		p.claim(gain("LRB beats VSIDS", "1279 against 1179 solved", full, vsids))
	},
}
