// Package version tells which melpgen this is.
package version

import "runtime/debug"

// release is set by scripts/release.sh.
var release string

// String returns the release, or else what Go knows of the build.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "0.1.0-dev"
}
