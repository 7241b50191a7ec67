package core

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
)

// catch turns a panic into an error, and blames the heuristic that it came through, if any.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abort:
		*err = cause.err
	default:
		if place := panicOutsideEngine(); place != "" {
			*err = fmt.Errorf("%w: panic in %s: %v", ErrHeuristic, place, cause)
		} else {
			*err = fmt.Errorf("panic in the engine, a bug to report: %v", cause)
		}
	}
}

// panicOutsideEngine returns the innermost place between a panic and the solver's
// entry that belongs to neither the runtime nor satlab's libraries.
func panicOutsideEngine() string {
	const module = "github.com/satlab/satlab/"
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for {
		frame, more := frames.Next()
		name := strings.TrimPrefix(frame.Function, module)
		if !more || name == "core.(*Search).start" || name == "core.(*Search).solve" || name == "core.(*Solver).AddClause" {
			return ""
		}
		switch library, _, _ := strings.Cut(name, "."); library {
		case "runtime", "core", "core/cnf", "core/internal/raw", "learn", "heuristics/varheap":
		default:
			return fmt.Sprintf("%s (%s:%d)", name, filepath.Base(frame.File), frame.Line)
		}
	}
}
