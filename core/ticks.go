package core

// A tick is the work of reading one watch. These weights put the rest of the engine's
// work on that scale.
const (
	ticksPerPropagation  = 12
	ticksPerClauseVisit  = 8
	ticksPerResolution   = 16
	ticksPerDecision     = 20
	ticksPerConflict     = 200
	ticksPerInputLiteral = 40
)
