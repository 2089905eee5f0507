//ninjago:off

package rig

import (
	"math"
	"reflect"
	"unsafe"
)

// A digest sums up values bit for bit, except that any NaN stands for any other.
type digest uint64

func (d *digest) word(w uint64) {
	mixed := (*d ^ digest(w) + 1) * 0x9e3779b97f4a7c15
	*d = mixed ^ mixed>>29
}

func (d *digest) float(f float64) {
	if f != f {
		f = math.NaN()
	}
	d.word(math.Float64bits(f))
}

func (d *digest) numbers(w window) {
	switch w.typ.Kind() {
	case reflect.Float32:
		for _, f := range unsafe.Slice((*float32)(w.start), w.count) {
			d.float(float64(f))
		}
	case reflect.Float64:
		for _, f := range unsafe.Slice((*float64)(w.start), w.count) {
			d.float(f)
		}
	default:
		bytes := unsafe.Slice((*byte)(w.start), w.count*int(w.typ.Size()))
		for ; len(bytes) >= 8; bytes = bytes[8:] {
			d.word(*(*uint64)(unsafe.Pointer(&bytes[0])))
		}
		for _, b := range bytes {
			d.word(uint64(b))
		}
	}
}

func (d *digest) values(list []reflect.Value) {
	for _, v := range list {
		d.value(v)
	}
}

func (d *digest) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Invalid, kind == reflect.Bool && !v.Bool():
		d.word(0)
	case kind == reflect.Bool:
		d.word(1)
	case v.CanInt():
		d.word(uint64(v.Int()))
	case v.CanUint():
		d.word(v.Uint())
	case v.CanFloat():
		d.float(v.Float())
	case v.CanComplex():
		d.float(real(v.Complex()))
		d.float(imag(v.Complex()))
	case kind == reflect.Pointer, kind == reflect.Interface:
		d.value(v.Elem())
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			d.value(field)
		}
	case kind == reflect.Slice && leaf(v.Type().Elem()) != nil:
		number := leaf(v.Type().Elem())
		d.word(uint64(v.Len()))
		d.numbers(window{v.UnsafePointer(), number, v.Len() * int(v.Type().Elem().Size()/number.Size())})
	default: // a slice, an array or a string; Len panics on what cannot be compared
		d.word(uint64(v.Len()))
		for i := range v.Len() {
			d.value(v.Index(i))
		}
	}
}
