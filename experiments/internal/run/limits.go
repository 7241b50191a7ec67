package run

import (
	"fmt"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/satlab/satlab/core"
)

// Limits bound each run of an experiment. Zero means no limit.
type Limits struct {
	Time      time.Duration `json:"time_ns"`
	Wall      time.Duration `json:"wall_ns"`
	Conflicts int64         `json:"conflicts"`
	Ticks     int64         `json:"ticks"`
	Memory    int64         `json:"memory"`
}

// Endless reports whether a run could go on for ever.
func (l Limits) Endless() bool { return l == Limits{Memory: l.Memory} }

// Core returns the limits as the engine takes them, which leaves out Wall.
func (l Limits) Core() core.Limits {
	return core.Limits{Time: l.Time, Conflicts: l.Conflicts, Ticks: l.Ticks, Memory: l.Memory}
}

// String returns the flags that set the limits.
func (l Limits) String() string {
	var flags []string
	if l.Time > 0 {
		flags = append(flags, fmt.Sprintf("--time %gs", l.Time.Seconds()))
	}
	if l.Wall > 0 {
		flags = append(flags, fmt.Sprintf("--wall %gs", l.Wall.Seconds()))
	}
	if l.Conflicts > 0 {
		flags = append(flags, fmt.Sprintf("--conflicts %d", l.Conflicts))
	}
	if l.Ticks > 0 {
		flags = append(flags, fmt.Sprintf("--ticks %d", l.Ticks))
	}
	if l.Memory > 0 {
		size := strings.ReplaceAll(humanize.IBytes(uint64(l.Memory)), " ", "")
		if exact, _ := humanize.ParseBytes(size); exact != uint64(l.Memory) {
			size = fmt.Sprintf("%dB", l.Memory)
		}
		flags = append(flags, "--memory "+size)
	}
	return strings.Join(flags, " ")
}

// Measure is what runs are scored by.
type Measure struct {
	Name  string // as in "PAR-2 in seconds"
	Limit float64
	Of    func(*Record) float64
}

// The names of the measures that depend on the machine.
const (
	Seconds     = "seconds" // of CPU time
	WallSeconds = "wall seconds"
)

// IsTime reports whether a measure's name is one of those.
func IsTime(measure string) bool { return measure == Seconds || measure == WallSeconds }

// Measure prefers wall time, then ticks, then CPU time, then conflicts. No cost is 0, so that ratios exist.
func (l Limits) Measure() Measure {
	switch {
	case l.Wall > 0:
		return Measure{WallSeconds, l.Wall.Seconds(), func(r *Record) float64 { return max(r.Wall, time.Microsecond).Seconds() }}
	case l.Ticks > 0:
		return Measure{"ticks", float64(l.Ticks), func(r *Record) float64 { return float64(max(r.Stats.Ticks, 1)) }}
	case l.Time > 0:
		return Measure{Seconds, l.Time.Seconds(), func(r *Record) float64 { return max(r.CPU, time.Microsecond).Seconds() }}
	}
	return Measure{"conflicts", float64(l.Conflicts), func(r *Record) float64 { return float64(max(r.Stats.Conflicts, 1)) }}
}

// Enforce takes the answer from a run that found it only past a limit.
func (l Limits) Enforce(r *Record) {
	switch {
	case r.Status == Wrong || r.Status == Unreadable:
	case l.Memory > 0 && r.PeakMemory > l.Memory:
		r.stop(Memout)
	case l.Time > 0 && r.CPU > l.Time, l.Wall > 0 && r.Wall > l.Wall, l.Ticks > 0 && r.Stats.Ticks > l.Ticks:
		r.stop(Timeout)
	}
}

// stop keeps the answers to queries as evidence, unless models are missing from them.
func (r *Record) stop(status Status) {
	if r.Status = status; r.Unchecked {
		r.Unchecked, r.Answers = false, ""
	}
}
