package study

import "github.com/satlab/satlab/experiments/internal/run"

var proofCore = Study{
	Name: "proof-core", Title: "the final proof favours low LBD, and does without half of the learnt clauses",
	Source: liang + "section 5.2.5; " + glucose + "section 3.1",
	plan: func(p *Plan) {
		// Both papers keep every clause, since deletion would itself favour a low LBD.
		keeping := p.run("glucose,adapt=none,reduce=none", run.ProofObserver)
		const why = "satisfiable, unsolved, or refuted without learning"
		p.claim(claim{
			text: "Clauses in the final proof have a lower LBD than learnt clauses at large", published: "ratio under 1 on 56 of 57",
			quantity: "ratio of mean LBDs", value: measureOf(keeping, "proof_lbd_ratio"), over: geometric, holds: below(1), dropped: why,
		})
		p.claim(claim{
			text: "About half of all learnt clauses are not in the final proof", published: "0.55",
			quantity: "unused share", value: measureOf(keeping, "proof_unused_share"), over: mean, holds: region{0.35, 0.65}, dropped: why,
		})
	},
}
