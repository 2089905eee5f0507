// This program runs the probe on a made-up machine, and prints the level that it finds.
package main

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
)

// What machine.h answers with.
var (
	leaves   [8][4]uint32
	xcr0     uint32
	commpage [32]byte
	release  [16]byte
)

func Probe() uint8

func main() {
	var m struct {
		LastLeaf, Leaf1CX, Leaf7BX, Leaf7CX, XCR0 uint32
		PageVersion                               uint16
		Capabilities                              uint64
		Release                                   string
	}
	if err := json.Unmarshal([]byte(os.Args[1]), &m); err != nil {
		panic(err)
	}
	leaves[0][0], leaves[1][2], leaves[7][1], leaves[7][2], xcr0 = m.LastLeaf, m.Leaf1CX, m.Leaf7BX, m.Leaf7CX, m.XCR0
	binary.LittleEndian.PutUint64(commpage[0x10:], m.Capabilities)
	binary.LittleEndian.PutUint16(commpage[0x1e:], m.PageVersion)
	copy(release[:], m.Release)
	fmt.Print(Probe())
}
