package heuristics

import "slices"

// A preset is only a spec. Each sets every slot, so it replaces all that came before it.
type preset struct{ name, summary, spec string }

const basePreset = "maplesat"

var presets = []preset{
	{"maplesat", "MapleSAT, the base of Liang's experiments and of every spec without a preset",
		"branch=lrb,phase=saved,restart=luby,reduce=lbd,learning=uip,watches=oldest,adapt=none,modes=single,simplify=none,inprocess=none,cubes=none,threads=one"},
	{"satlab", "a modern solver: two modes, target phases, local search and inprocessing",
		"maplesat,modes=balanced,phase=target,reduce=usage,inprocess=rounds,rounds.probe=false,restart.reuse=true," +
			"focused:branch=vmtf,vmtf.reason=true,focused:restart=ema,stable:branch=vsids,vsids.reason=true,luby.unit=1024"},
	{"minisat", "MiniSat 2.2 without preprocessing",
		"maplesat,branch=vsids,reduce=activity"},
	{"glucose", "Glucose 4.1 without preprocessing",
		"maplesat,branch=vsids,vsids.start=0.8,vsids.bump=glucose,phase=glucose,restart=glucose,reduce=glucose,uip.binary=true,watches=binaries,adapt=glucose"},
	{"syrup", "Glucose Syrup without preprocessing, on two threads unless --threads says more",
		"glucose,threads=portfolio" + syrupThreads()},
	{"cominisatps", "COMiniSatPS: stints without restarts between stints of Glucose",
		"maplesat,watches=binaries,modes=alternate,branch=vsids,vsids.bump=glucose,reduce=tiers," +
			"focused:restart=glucose,glucose.blocking=false,glucose.cap=50,glucose.late_k=0.9,focused:uip.binary=true," +
			"stable:restart=none,stable:vsids.decay=0.999"},
	{"maplecomsps", "MapleCOMSPS: LRB with Luby restarts for a long stint, otherwise VSIDS with Glucose's",
		"maplesat,watches=binaries,modes=once,reduce=tiers,tiers.maple=true,uip.binary=true,focused:branch=vsids,vsids.start=0.8,vsids.bump=maple," +
			"focused:restart=glucose,glucose.blocking=false,glucose.cap=50,glucose.offset=1"},
	{"cubing", "the density-guided solver: MiniSat with its preprocessing, Cubify and CubeSearch",
		"minisat,simplify=preprocess,cubes=dense"},
	{"dpll", "the textbook baseline: no learning, no restarts",
		"maplesat,learning=none,branch=moms,phase=fixed,restart=none,reduce=none"},
}

func findPreset(name string) (preset, bool) {
	i := slices.IndexFunc(presets, func(p preset) bool { return p.name == name })
	if i < 0 {
		return preset{}, false
	}
	return presets[i], true
}
