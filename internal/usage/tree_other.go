//go:build !linux

package usage

import "time"

type tree struct{ root int }

func (*tree) sample() (cpu time.Duration, memory int64) { return 0, 0 }

// Descendants returns the ids of all that this process has started or adopted, on systems that tell.
func Descendants() []int { return nil }
