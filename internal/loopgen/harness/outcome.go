//ninjago:off
package harness

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"path"
	"reflect"
	"runtime"
	"strings"
	"unsafe"
)

// outcome is all that can be observed after one call.
type outcome struct {
	*input
	failure
	// pages are those that the oracle has seen touched, each as a buffer and the offset at which the page starts.
	pages []string
}

// failure describes a panic. fault is the address of the access that caused it, if any.
type failure struct {
	panicked string
	fault    uintptr
}

var last failure

// Caught records the result of recover, and the stack of the panic. A deferred function must call it.
func Caught(value any) {
	if value == nil {
		return
	}
	last = failure{panicked: fmt.Sprintf("%T %[1]v", value)}
	if fault, ok := value.(interface{ Addr() uintptr }); ok {
		last.fault = fault.Addr()
	}
	var pcs [24]uintptr
	frames, below := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs[:])]), false
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if below && strings.HasPrefix(frame.Function, "main.") {
			name := frame.Function
			if strings.Contains(name, ".func") {
				name = "a function literal" // gc names it after the callers into which its function is inlined
			}
			last.panicked += fmt.Sprintf(" in %s at %s:%d", name, path.Base(frame.File), frame.Line)
		}
		below = below || frame.Function == "runtime.gopanic"
	}
}

func call(c *Case, number int) outcome {
	if paged {
		return callPaged(c, number)
	}
	return newInput(c, number).call(c)
}

func (in *input) call(c *Case) outcome {
	last = failure{}
	func() {
		defer func() { Caught(recover()) }()
		for i, result := range reflect.ValueOf(c.Func).Call(in.args) {
			kept := reflect.New(result.Type())
			kept.Elem().Set(result)
			in.watch(resultNames[i%len(resultNames)], kept.UnsafePointer(), result.Type())
		}
	}()
	return outcome{input: in, failure: last}
}

var resultNames = strings.Split("result 0,result 1,result 2,result 3,result 4,result 5,result 6,result 7", ",")

func (o outcome) digest() uint64 {
	var h uint64
	for _, b := range []byte(o.panicked) {
		h = mix(h, uint64(b))
	}
	for _, r := range o.regions {
		h = r.digest(h)
	}
	return h
}

// mix is a bijection in each argument, so a single wrong word always shows.
func mix(h, word uint64) uint64 { return (bits.RotateLeft64(h, 29) ^ word) * 0x9e3779b97f4a7c15 }

// digest takes any NaN for any other.
func (r *region) digest(h uint64) uint64 {
	data := r.bytes()
	switch r.kind {
	case reflect.Float32:
		for _, f := range view[float32](data) {
			if f != f {
				f = float32(math.NaN())
			}
			h = mix(h, uint64(math.Float32bits(f)))
		}
	case reflect.Float64:
		for _, f := range view[float64](data) {
			if f != f {
				f = math.NaN()
			}
			h = mix(h, math.Float64bits(f))
		}
	default:
		for ; len(data) >= 8; data = data[8:] {
			h = mix(h, binary.LittleEndian.Uint64(data))
		}
		for _, b := range data {
			h = mix(h, uint64(b))
		}
	}
	return h
}

func view[T any](data []byte) []T {
	var element T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(data))), len(data)/int(unsafe.Sizeof(element)))
}

// explain returns the arguments on the first line, and then one observation a line.
func (o outcome) explain() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\npanic: %s\n", o.describe(), o.panicked)
	for _, r := range o.regions {
		data, size := r.bytes(), int(r.leaf.Size())
		for at := 0; at+size <= len(data); at += size {
			fmt.Fprintf(&b, "%s[%d] = %v\n", r.name, (r.lo+at-r.origin)/size, reflect.NewAt(r.leaf, unsafe.Pointer(&data[at])).Elem())
		}
	}
	return b.String()
}

// describe gives the numbers among the arguments, and where the others lie.
func (in *input) describe() string {
	var parts []string
	for i, v := range in.values {
		text := in.names[i]
		if v.Kind() == reflect.Slice {
			text += fmt.Sprintf(" len %d cap %d", v.Len(), v.Cap())
		}
		switch {
		case v.CanInt() || v.CanUint() || v.CanFloat() || v.Kind() == reflect.Bool:
			text += fmt.Sprint(" = ", v)
		case v.Kind() != reflect.Slice && v.Kind() != reflect.Pointer:
		case v.IsNil():
			text += " nil"
		default:
			for _, r := range in.regions {
				if at := v.Pointer() - uintptr(unsafe.Pointer(&r.space[0])); at < uintptr(len(r.space)) && r.name != in.names[i] {
					text += fmt.Sprintf(" at %s%+d bytes", r.name, int(at)-r.origin)
				}
			}
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", ")
}
