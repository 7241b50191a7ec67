package core

// Status is an answer.
type Status int

// The answers. Each is the exit code that the SAT Competition gives it.
const (
	Unknown       Status = 0
	Satisfiable   Status = 10
	Unsatisfiable Status = 20
)

// String returns the answer as the SAT Competition spells it.
func (s Status) String() string {
	switch s {
	case Satisfiable:
		return "SATISFIABLE"
	case Unsatisfiable:
		return "UNSATISFIABLE"
	default:
		return "UNKNOWN"
	}
}

// Result is the outcome of one call.
type Result struct {
	Status Status
	Model  []bool // if satisfiable: each variable's value, checked against the input
	Failed []Lit  // if unsatisfiable: assumptions that suffice for it
	Stop   Stop   // if unknown
	Stats  Stats
}
