// Package version says which satlab this is.
package version

import "runtime/debug"

// String returns the module's version, which names the commit wherever the build recorded one.
func String() string {
	const module = "github.com/satlab/satlab"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" {
				return m.Version
			}
		}
	}
	return "(devel)"
}
