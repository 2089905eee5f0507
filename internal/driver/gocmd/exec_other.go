//go:build !unix

package gocmd

// Exec runs a command in place of this process, with its streams and exit status.
func Exec(argv []string) error { return runAttached(argv) }
