package catalog

// Papers that several heuristics come from.
const (
	Liang   = `Liang, "Machine Learning for SAT Solvers", 2018`
	MiniSat = `Eén and Sörensson, "An Extensible SAT-solver", 2003`
	Glucose = `Audemard and Simon, "On the Glucose SAT Solver", 2018`
	Oh      = `Oh, "Improving SAT Solvers by Exploiting Empirical Characteristics of CDCL", 2016`
)
