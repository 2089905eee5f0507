// Package vector turns a scheduled loop into a program on vectors that knows no instruction set.
//
// Every vector of a kernel has the same number of lanes, which the back end chooses so that
// the widest elements fill a register. The back end also supplies the loop, its unrolling and its tail.
package vector

import (
	"github.com/ninjago-dev/ninjago/internal/loop"
	"github.com/ninjago-dev/ninjago/internal/schedule"
)

// Kernel is a function
//
//	func(n int64, streams ...unsafe.Pointer, scalars ...) (done int64, totals ...)
//
// that does the first done of n iterations, and returns what they add to each reduction.
// For each selection it then returns the winning iteration, which is negative if there is none, and the values in lanes.
// It does all n if no check fails and the instruction set can mask its accesses.
type Kernel struct {
	*schedule.Vector
	// Bundled, if not nil, stands in for everything below and for that signature.
	Bundled *Bundled
	// Scalars are the values from Setup that the kernel takes as arguments.
	Scalars []*loop.Value
	// Narrowed are ranges that must hold for all n iterations.
	Narrowed []loop.Range

	// Constants never change, Counters step with the iterations, and Totals accumulate.
	Constants, Counters []*Inst
	Totals              []Total
	Body                []*Inst
	// LastCheck is the last exit in Body that stands for a check of the source, or nil.
	LastCheck *Inst
	// Merge computes, lane by lane, the Merged of those totals that have one.
	Merge []*Inst

	// Width is the size of the widest element.
	Width int
	// Down reports that the first iteration of a vector is in its last lane.
	Down bool
	// DividesLong reports a division of 64-bit integers, which pays only where vectors can multiply and convert those.
	DividesLong bool
	// summed, unless zero, is the most iterations whose sums fit the totals.
	summed int
}

// Unit says how the instructions of a vector unit differ from the common ones.
type Unit struct {
	// SortsMembers reports that one access moves each member of groups to or from a vector of its own.
	SortsMembers bool
	// Saturates reports that a float which is out of range converts to the nearest integer.
	Saturates bool
	// LacksMasks reports that an access to only some lanes is slow.
	LacksMasks bool
	// RoundsAway reports that there is an instruction for math.Round, and HasExtremes one for Go's min and max of floats.
	RoundsAway, HasExtremes bool
}

// Total is a reduction, with a partial result in each lane.
type Total struct {
	Op          loop.Op
	Start, Next *Inst
	// Merged, if not nil, takes the place of Op: it combines two partial results, Start and Other.
	Other, Merged *Inst
	// Stamps reports that the total holds readings of a Clock.
	Stamps bool
}

// Kind is what an instruction does.
type Kind uint8

// The kinds of instruction.
const (
	Compute     Kind = iota // Op, in each lane. The count of a shift has the shifted type
	Broadcast               // Scalar, in every lane
	Counter                 // Scalar + k*Step, in the lane of iteration k
	Accumulator             // a Total before this step; Scalar is the identity of its operation
	Load                    // from Access, in the order of addresses. Access.Read may ask for the mask Args[0]
	Gather                  // from the pointer Scalar, at the byte offsets Step + Index*Args[0], perhaps under the mask Args[1]
	Repeated                // the one element at Scalar + Step, in every lane. It is not read if a mask Args[0] holds in none
	Doubled                 // adjacent elements from Scalar + Step on, each in two lanes. No vector may be partial
	Store                   // Args[0] to Access, only where the mask Args[1] holds if there is one
	Reverse                 // the lanes of Args[0], last first
	Permute                 // the members of each group in Args[0], in Order
	Unzip                   // member Index of each group, from the vectors Args that hold whole groups
	Zip                     // vector Index of those that hold whole groups, from their members Args
	Resize                  // the mask Args[0], for elements of another size
	Recast                  // the bits of Args[0], as another type of their size
	Idiomatic               // Idiom, in each lane
	Leave                   // ends the kernel before the present vector if the mask Args[0] holds in any lane
	Exceed                  // likewise if the unsigned sum of all numbers in the Accumulator Args[0] and in Args[1] is above Scalar
	Clock                   // a Counter from 0 by 1 that only totals read, so a back end may let it lag and correct them
	Partner                 // the Other of a Total

	// These take the place of Unzip and of most Zips in a Unit that sorts members. Their lanes are in the order of addresses.
	Member       // member Index of each group or record at Access
	StoreMembers // Args, one for each member, to those; only where one more argument, a mask, holds

	// These are in programs only. An access has its address in At, and perhaps a mask as its last argument.
	Splat    // the one element at At, in every lane or in those of a mask
	Spread   // Words[0], in every lane
	Iota     // the number of each lane
	LaneMask // the lanes from Words[0] up to Words[1], where 0 <= Words[0] <= Words[1] <= lanes
	Exchange // the even runs of Run lanes from Args[0] and Args[1] in turn, or the odd ones if Index is 1
	Blend    // the lanes of Args[0] whose bits are set in Index, and the others of Args[1]
	Copy     // Args[0]
	Assign   // puts Args[1] in the register of Args[0]
	Prefetch // starts to bring the line at At into the cache; it may be any address
	Reload   // loads from At into the register of Args[0]

	// These are in programs of one lane only. There a Spread whose Op is Convert makes a float of its word.
	StoreFirst // the first lane of Args[0], to At
	Extract    // puts the low 8 bytes of Args[0] in Words[0]; or, if Op is Convert, its first lane as an integer of Type
)

// Inst is an instruction and its result.
type Inst struct {
	Kind Kind
	Op   loop.Op
	// Type is that of a lane. A Bool vector is a mask.
	Type loop.Type
	// Size is the size of a lane; for a mask, that of the elements it selects.
	Size int
	Args []*Inst
	// Pattern, if not nil, gives a Broadcast a value for each member of a group.
	Pattern []*loop.Value
	Order   []int

	Scalar, Step *loop.Value
	Access       schedule.Access
	// Index is, for an access to an interleaved stream, which of the vectors that its groups fill.
	Index int

	At    Address
	Words []*Word
	Run   int

	Idiom Idiom
	Picks Picks
	// Pinned marks a Lookup whose table may not be read ahead of the loop, nor if a mask Args[1] holds in no lane.
	Pinned bool
	// Gaps has a bit for each byte of a record that a Store leaves alone.
	Gaps uint64
	loop.Origin
}

func (in *Inst) hasEffect() bool {
	return in.Kind == Store || in.Kind == StoreMembers || in.Kind == Leave || in.Kind == Exceed
}

// ShiftsByConstant reports whether in is a shift whose count needs no register.
func (in *Inst) ShiftsByConstant() bool {
	return in.Kind == Compute && (in.Op == loop.Shl || in.Op == loop.Shr) && in.Args[1].Kind == Broadcast && in.Args[1].Scalar.Op == loop.Const
}

// Anchor returns the stream that gains most from aligned accesses, or nil if aligning would
// make the rounding of a reduction or a function depend on addresses.
func (k *Kernel) Anchor() *schedule.Access {
	var anchor *schedule.Access
	for _, in := range k.Body {
		if in.Kind == Store || in.Kind == Load && anchor == nil {
			anchor = &in.Access
		}
	}
	if k.Reassociates || k.Approximates && k.Leaves() {
		return nil
	}
	return anchor
}
