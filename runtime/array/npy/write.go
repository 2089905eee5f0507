package npy

import (
	"fmt"
	"io"
	"slices"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// bufferSize is a multiple of every element size.
const bufferSize = 1 << 16

// Write writes a in row-major, little-endian form. It may be any view.
func Write[T Element, R array.Rank](w io.Writer, a array.Array[T, R]) error {
	return WriteAs(w, a, Format{})
}

// WriteAs is like [Write] with a choice of element order and byte order.
func WriteAs[T Element, R array.Rank](w io.Writer, a array.Array[T, R], f Format) error {
	data, offset, strides := a.Storage()
	e := encoder{Header: Header{kindOf[T](), intsOf(a.Shape()), f}, w: w, data: bytesOf(data), strides: intsOf(strides)}
	if err := e.encodeAll(offset); err != nil {
		return fmt.Errorf("npy: %w", err)
	}
	return nil
}

// An encoder writes the elements of a strided array through a small buffer.
type encoder struct {
	Header
	w       io.Writer
	data    []byte
	strides []int // in elements
	size    int   // of an element
	buf     []byte
}

func (e *encoder) encodeAll(offset int) error {
	if _, err := e.w.Write(e.encode()); err != nil {
		return err
	}
	if slices.Contains(e.Shape, 0) {
		return nil
	}
	e.size = dtypes[e.Kind].size
	e.buf = make([]byte, 0, min(len(e.data), bufferSize))
	if err := e.walk(e.axes(), offset); err != nil {
		return err
	}
	return e.flush()
}

// walk writes the part of the array at offset that has the given axes, the
// first of which varies fastest.
func (e *encoder) walk(axes []int, offset int) error {
	if len(axes) == 0 {
		return e.put(offset, 1)
	}
	inner, axis := axes[:len(axes)-1], axes[len(axes)-1]
	if len(inner) == 0 && e.strides[axis] == 1 {
		return e.put(offset, e.Shape[axis])
	}
	for i := range e.Shape[axis] {
		if err := e.walk(inner, offset+i*e.strides[axis]); err != nil {
			return err
		}
	}
	return nil
}

// put writes n adjacent elements.
func (e *encoder) put(offset, n int) error {
	for run := e.data[offset*e.size:][:n*e.size]; len(run) > 0; {
		if len(e.buf) == cap(e.buf) {
			if err := e.flush(); err != nil {
				return err
			}
		}
		k := min(len(run), cap(e.buf)-len(e.buf))
		e.buf, run = append(e.buf, run[:k]...), run[k:]
	}
	return nil
}

func (e *encoder) flush() error {
	e.swap(e.buf)
	_, err := e.w.Write(e.buf)
	e.buf = e.buf[:0]
	return err
}
