package npy

import (
	"fmt"
	"io"
	"math"
	"reflect"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// firstChunk is how many bytes a header is trusted for before any have arrived.
const firstChunk = 1 << 16

// read reads one array and wraps it with the Strided function of its rank.
func read[T Element, R array.Rank, A any](r io.Reader, strided func([]T, int, R, R) A) (a A, err error) {
	h, err := ReadHeader(r)
	if err != nil {
		return a, err
	}
	var shape, strides R
	if kind := kindOf[T](); h.Kind != kind || len(h.Shape) != len(shape) {
		return a, fmt.Errorf("npy: the file holds %v of rank %d (shape %v), not %v of rank %d",
			h.Kind, len(h.Shape), h.Shape, kind, len(shape))
	}
	data, err := readElements[T](r, h)
	if err != nil {
		return a, err
	}
	stride := 1
	for _, axis := range h.axes() {
		shape[axis], strides[axis] = h.Shape[axis], stride
		stride *= h.Shape[axis]
	}

	// Package array has limits of its own, and a file must not cause a panic.
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *array.ShapeError:
			err = fmt.Errorf("npy: %w", failure)
		default:
			panic(failure)
		}
	}()
	return strided(data, 0, shape, strides), nil
}

func readElements[T Element](r io.Reader, h Header) ([]T, error) {
	size := dtypes[h.Kind].size
	count, err := h.count()
	if err != nil {
		return nil, err
	}
	n := min(count, firstChunk/size)
	if n < count {
		rest, err := remaining(r)
		if err != nil {
			return nil, fmt.Errorf("npy: %w", err)
		}
		n = max(n, int(min(int64(count), rest/int64(size))))
	}
	data := make([]T, n)
	for done := 0; ; {
		got, err := io.ReadFull(r, bytesOf(data[done:]))
		if err != nil {
			return nil, fmt.Errorf("npy: %v of shape %v needs %d bytes of data, but reading stopped after %d: %w",
				h.Kind, h.Shape, count*size, done*size+got, unexpected(err))
		}
		if done = len(data); done == count {
			break
		}
		grown := make([]T, done+min(done, count-done))
		copy(grown, data)
		data = grown
	}
	h.decode(bytesOf(data))
	return data, nil
}

// count returns the number of elements, if their bytes can be counted in an int.
func (h Header) count() (int, error) {
	count, room := 1, math.MaxInt/dtypes[h.Kind].size
	for _, n := range h.Shape {
		if n > room {
			return 0, fmt.Errorf("npy: %v of shape %v overflows the address space", h.Kind, h.Shape)
		}
		count, room = count*n, room/max(n, 1)
	}
	return count, nil
}

// remaining returns the number of bytes left in r, or 0 if r cannot tell.
// Knowing it spares a large file the copies of a growing buffer.
func remaining(r io.Reader) (int64, error) {
	seeker, ok := r.(io.Seeker)
	if !ok {
		return 0, nil
	}
	here, err := seeker.Seek(0, io.SeekCurrent)
	if err != nil {
		return 0, nil // a pipe
	}
	end, err := seeker.Seek(0, io.SeekEnd)
	if err != nil {
		return 0, nil
	}
	_, err = seeker.Seek(here, io.SeekStart)
	return end - here, err
}

// decode turns the bytes of a file into valid Go values, in place.
func (h Header) decode(data []byte) {
	h.swap(data)
	if h.Kind == reflect.Bool {
		for i, b := range data {
			data[i] = min(b, 1) // NumPy takes any other byte for true; Go needs 1.
		}
	}
}
