//ninjago:off

package rig

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// A trial is one call of a case.
type trial struct {
	*rand.Rand
	number, length int
	layout         layout
	flavour        flavour
	// ragged gives each slice a length of its own, so that most loops panic on the way.
	ragged bool

	windows []window
	// controls are the limits, offsets and steps that were chosen.
	controls string
}

func (t *trial) String() string {
	return fmt.Sprintf("#%d length=%d %s %s ragged=%v%s", t.number, t.length, t.layout, t.flavour, t.ragged, t.controls)
}

func (c Case) trials() (all []*trial) {
	add := func() *trial {
		t := &trial{number: len(all), Rand: rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(c.Name))), uint64(len(all))))}
		all = append(all, t)
		return t
	}
	count := 200
	if len(c.Params) == 0 {
		count = 1
	} else if *emulated {
		count = 30
	}
	for range count {
		t := add()
		// The spans reach a tail alone, the unrolled loop, and the alignment of a kernel on bytes.
		t.length = t.IntN(pick(t, 20, 80, 80, 300, 1000))
		t.layout = pick(t, atEnd, atEnd, atStart, apart, same, overlapping, overlapping)
		t.flavour = pick(t, ordinary, ordinary, boundary, indexes)
		t.ragged = t.IntN(4) == 0
		if c.Whole {
			t.flavour = whole
		}
	}
	for range boundaries {
		if c.Table {
			t := add()
			t.length, t.layout, t.flavour = boundaries*boundaries, apart, pairs
			// More than one is needed only to give a scalar each boundary value.
			f := reflect.TypeOf(c.Func)
			c.Table = f.In(f.NumIn()-1).Kind() != reflect.Slice
		}
	}
	return all
}

func pick[T any](t *trial, choices ...T) T { return choices[t.IntN(len(choices))] }

func (t *trial) arguments(f reflect.Type, names []string) (args []reflect.Value) {
	for i, name := range names {
		arg := reflect.New(f.In(i)).Elem()
		t.make(arg, name)
		args = append(args, arg)
	}
	return args
}

// make sets v, which is the parameter or field called name.
func (t *trial) make(v reflect.Value, name string) {
	v = reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem() // unexported fields too
	switch typ := v.Type(); typ.Kind() {
	case reflect.Slice:
		t.makeSlice(v, name)
	case reflect.String:
		n := t.sliceLength()
		v.SetString(unsafe.String((*byte)(t.allocate(reflect.TypeFor[byte](), n)), n))
	case reflect.Pointer:
		switch {
		case t.IntN(16) == 0 && !*noSignals:
		case leaf(typ.Elem()) != nil && !hasControl(typ.Elem(), name):
			v.Set(reflect.NewAt(typ.Elem(), t.allocate(typ.Elem(), 1)))
		default:
			v.Set(reflect.New(typ.Elem()))
			t.make(v.Elem(), name)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			t.make(v.Field(i), typ.Field(i).Name)
		}
	case reflect.Array:
		for i := range v.Len() {
			t.make(v.Index(i), "")
		}
	default:
		if n, ok := t.control(name); ok && (v.CanInt() || v.CanUint()) {
			t.controls += fmt.Sprintf(" %s=%d", name, n)
			v.Set(reflect.ValueOf(n).Convert(typ))
		} else {
			t.setNumber(v.Addr().UnsafePointer(), typ, t.number)
		}
	}
}

func (t *trial) makeSlice(v reflect.Value, name string) {
	element, n := v.Type().Elem(), t.sliceLength()
	if leaf(element) != nil {
		v.Set(reflect.SliceAt(element, t.allocate(element, n), n))
		return
	}
	if element.Kind() == reflect.Slice {
		n = 3 + t.IntN(3)
	}
	v.Set(reflect.MakeSlice(v.Type(), n, n))
	for i := range n {
		t.make(v.Index(i), name)
	}
}

func (t *trial) sliceLength() int {
	if n := t.length; t.ragged {
		return pick(t, n, n, max(n-1, 0), n+1, n/2, 2*n+3, 0)
	}
	return t.length
}

var controlNames = []string{"n", "hi", "lo", "off", "step"}

// hasControl reports whether a number, or a field of a struct, has a name that control knows.
func hasControl(typ reflect.Type, name string) bool {
	if typ.Kind() == reflect.Struct {
		return slices.ContainsFunc(reflect.VisibleFields(typ), func(f reflect.StructField) bool { return hasControl(f.Type, f.Name) })
	}
	return slices.Contains(controlNames, strings.TrimRight(name, "0123456789"))
}

// control returns a value for an integer whose name says that it steers the loop.
func (t *trial) control(name string) (int, bool) {
	switch n := t.length; strings.TrimRight(name, "0123456789") {
	case "n", "hi":
		return pick(t, n, n, n, n, n-1, n-2, n+1, n/2, n/3, 0, -1), true
	case "lo", "off":
		return pick(t, 0, 0, 0, 1, 1, 2, 3, 9, n/2, -1), true
	case "step":
		return pick(t, 1, 1, 1, 1, 2, 3, 17, -1, -2), true
	}
	return 0, false
}
