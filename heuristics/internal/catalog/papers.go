package catalog

// Papers that several heuristics come from.
const (
	Liang   = `Liang, "Machine Learning for SAT Solvers", 2018`
	MiniSat = `Eén and Sörensson, "An Extensible SAT-solver", 2003`
	Glucose = `Audemard and Simon, "On the Glucose SAT Solver", 2018`
	Phases  = `Biere and Fleury, "Chasing Target Phases", 2020`
	Kissat  = `Biere and others, "CaDiCaL, Gimsatul, IsaSAT and Kissat Entering the SAT Competition 2024", 2024`
	Oh      = `Oh, "Improving SAT Solvers by Exploiting Empirical Characteristics of CDCL", 2016`
)
