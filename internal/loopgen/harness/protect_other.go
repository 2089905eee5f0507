//go:build !linux && !darwin

//ninjago:off
package harness

// guarded has no guard pages on this system.
func guarded(size int) []byte { return make([]byte, size) }

func setAccessible([]byte, bool) { panic("pages cannot be protected on this system") }
