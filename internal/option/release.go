package option

import (
	"go/version"
	"strings"
)

// The releases of Go whose compilers have been read and tested. scripts/study-release.sh prepares for the next.
const (
	firstStudied = "go1.26"
	lastStudied  = "go1.27"
	// FirstUnstudied follows lastStudied.
	FirstUnstudied = "go1.28"
)

// language returns go1.N for a GOVERSION, or "" for one that names no release.
func language(release string) string {
	name, _, _ := strings.Cut(release, " ")
	return version.Lang(name)
}

// Before reports whether a GOVERSION is of an earlier series than another. One that names no release is the latest.
func Before(release, other string) bool {
	a, b := language(release), language(other)
	return a != "" && (b == "" || version.Compare(a, b) < 0)
}

// Studied reports whether ninjago knows what the compiler of a GOVERSION does. No development version is known.
func Studied(release string) bool {
	return !Before(release, firstStudied) && !Before(lastStudied, release) && !strings.Contains(release, "devel")
}
