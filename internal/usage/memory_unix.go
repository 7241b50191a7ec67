//go:build unix && !linux

package usage

import "runtime"

// PeakMemory returns the largest resident size so far, in bytes.
func PeakMemory() int64 {
	if runtime.GOOS == "darwin" {
		return int64(self().Maxrss)
	}
	return int64(self().Maxrss) << 10
}
