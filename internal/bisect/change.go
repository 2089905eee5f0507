package bisect

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"go/token"
	"path/filepath"
)

// Kind is what a change rewrites.
type Kind string

// The kinds of change.
const (
	Loop   Kind = "loop"
	Nest   Kind = "loop nest"
	Array  Kind = "array expression"
	Fusion Kind = "fused multiply-add" // all those of one function
)

// Change is a rewrite that can be left out by itself.
type Change struct {
	Kind     Kind
	Package  string
	Function string
	Position token.Position
}

// id leaves out the file's directory, which a build with -trimpath must not depend on.
func (c Change) id() uint64 {
	at := c.Position
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %q %q %d:%d", c.Kind, c.Package, filepath.Base(at.Filename), at.Line, at.Column))
	return binary.BigEndian.Uint64(sum[:])
}

// Marker returns the line from which the tool learns the change's ID. It shows the rest of the line to the user.
func (c Change) Marker() string {
	return fmt.Sprintf("%v: %s in %s [bisect-match 0x%016x]", c.Position, c.Kind, c.Function, c.id())
}
