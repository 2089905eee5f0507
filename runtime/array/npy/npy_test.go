package npy_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"testing/iotest"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/npy"
	"pgregory.net/rapid"
)

// fixture returns a file that NumPy wrote; see testdata/fixtures.py.
func fixture(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name+".npy"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func equal[T npy.Element, R array.Rank](a, b array.Array[T, R]) bool {
	return a.Shape() == b.Shape() && slices.Equal(slices.Collect(a.Values()), slices.Collect(b.Values()))
}

// agree checks that a fixture reads as want, and that want is written as NumPy wrote it.
func agree[T npy.Element, R array.Rank, A array.Array[T, R]](t *testing.T, name string, f npy.Format,
	read func(io.Reader) (A, error), want A,
) {
	t.Helper()
	file := fixture(t, name)
	if got, err := read(bytes.NewReader(file)); err != nil || !equal[T, R](got, want) {
		t.Errorf("%s: read %v, %v; want %v", name, got, err, want)
	}
	var written bytes.Buffer
	if err := npy.WriteAs[T, R](&written, want, f); err != nil || !bytes.Equal(written.Bytes(), file) {
		t.Errorf("%s: wrote %q, %v; want %q", name, written.Bytes(), err, file)
	}
}

func table[T npy.Element](t *testing.T, name string, f npy.Format, elems ...T) {
	t.Helper()
	agree(t, name, f, npy.Read2[T], array.View2(elems, 2, 3))
}

func TestElementTypes(t *testing.T) {
	var f npy.Format
	table[int8](t, "i1", f, 0, 1, 2, 3, 4, 5)
	table[int16](t, "i2", f, 0, 1, 2, 3, 4, 5)
	table[int32](t, "i4", f, 0, 1, 2, 3, 4, 5)
	table[int64](t, "i8", f, 0, 1, 2, 3, 4, 5)
	table[int](t, "i"+strconv.Itoa(strconv.IntSize/8), f, 0, 1, 2, 3, 4, 5)
	table[uint8](t, "u1", f, 0, 1, 2, 3, 4, 5)
	table[uint16](t, "u2", f, 0, 1, 2, 3, 4, 5)
	table[uint32](t, "u4", f, 0, 1, 2, 3, 4, 5)
	table[uint64](t, "u8", f, 0, 1, 2, 3, 4, 5)
	table[uint](t, "u"+strconv.Itoa(strconv.IntSize/8), f, 0, 1, 2, 3, 4, 5)
	table[float32](t, "f4", f, 0, 1, 2, 3, 4, 5)
	table[float64](t, "f8", f, 0, 1, 2, 3, 4, 5)
	table(t, "b1", f, false, true, false, true, false, true)
	table[complex64](t, "c8", f, 0, 1-2i, 2-4i, 3-6i, 4-8i, 5-10i)
	table[complex64](t, "c8-big", npy.Format{BigEndian: true}, 0, 1-2i, 2-4i, 3-6i, 4-8i, 5-10i)
	table[array.Complex](t, "c16", f, 0, 1-2i, 2-4i, 3-6i, 4-8i, 5-10i)
}

func count(n int) []int16 {
	s := make([]int16, n)
	for i := range s {
		s[i] = int16(i)
	}
	return s
}

func TestFormats(t *testing.T) {
	cube := array.View3(count(24), 2, 3, 4)
	agree(t, "cube", npy.Format{}, npy.Read3[int16], cube)
	agree(t, "cube-big", npy.Format{BigEndian: true}, npy.Read3[int16], cube)
	agree(t, "cube-fortran", npy.Format{ColumnMajor: true}, npy.Read3[int16], cube)
	agree(t, "cube-fortran-big", npy.Format{ColumnMajor: true, BigEndian: true}, npy.Read3[int16], cube)
	for _, name := range []string{"cube-v2", "cube-v3"} {
		if got, err := npy.Read3[int16](bytes.NewReader(fixture(t, name))); err != nil || !equal(got, cube) {
			t.Errorf("%s: read %v, %v", name, got, err)
		}
	}
	agree(t, "scalar", npy.Format{}, npy.Read0[float64], array.From0(2.5))
	agree(t, "vector", npy.Format{}, npy.Read1[float64], array.From1([]float64{1.5, -2}))
	agree(t, "empty", npy.Format{}, npy.Read2[float64], array.New2[float64](0, 3))
}

func TestReadHeader(t *testing.T) {
	got, err := npy.ReadHeader(bytes.NewReader(fixture(t, "cube-fortran-big")))
	want := npy.Header{Kind: reflect.Int16, Shape: []int{2, 3, 4}, Format: npy.Format{ColumnMajor: true, BigEndian: true}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestViewsRoundTrip(t *testing.T) {
	base := array.View4(count(3*4*110*130), 3, 4, 110, 130) // several buffers long
	rapid.Check(t, func(t *rapid.T) {
		var r [4]array.Range
		for axis := range r {
			lo := rapid.IntRange(0, 3).Draw(t, "lo")
			r[axis] = array.Span(lo, base.Dim(axis)).By(rapid.SampledFrom([]int{1, -1, 2}).Draw(t, "step"))
		}
		p := rapid.Permutation([]int{0, 1, 2, 3}).Draw(t, "axes")
		want := base.Section(r[0], r[1], r[2], r[3]).Permute(p[0], p[1], p[2], p[3])
		f := npy.Format{ColumnMajor: rapid.Bool().Draw(t, "columns"), BigEndian: rapid.Bool().Draw(t, "big")}

		var file bytes.Buffer
		if err := npy.WriteAs(&file, want, f); err != nil {
			t.Fatal(err)
		}
		var in io.Reader = bytes.NewReader(file.Bytes())
		if rapid.Bool().Draw(t, "pipe") {
			in = iotest.DataErrReader(in)
		}
		if got, err := npy.Read4[int16](in); err != nil || !equal(got, want) {
			t.Fatalf("read %v, %v; want %v", got, err, want)
		}
	})
}

func TestStreamOfArrays(t *testing.T) {
	r := iotest.OneByteReader(bytes.NewReader(slices.Concat(fixture(t, "vector"), fixture(t, "scalar"))))
	if v, err := npy.Read1[float64](r); err != nil || v.At(1) != -2 {
		t.Fatalf("first array: %v, %v", v, err)
	}
	if s, err := npy.Read0[float64](r); err != nil || s.At() != 2.5 {
		t.Fatalf("second array: %v, %v", s, err)
	}
	if _, err := npy.Read0[float64](r); !errors.Is(err, io.EOF) {
		t.Errorf("after the last array: %v, want EOF", err)
	}
}

var errFull = errors.New("disk full")

// A disk fails once it has taken its size in bytes.
type disk struct{ free int }

func (d *disk) Write(p []byte) (int, error) {
	if d.free -= len(p); d.free < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestWriteError(t *testing.T) {
	a := array.View2(count(100_000), 100, 1000)
	for _, free := range []int{0, 1000, 200_000} {
		if err := npy.Write(&disk{free}, a); !errors.Is(err, errFull) {
			t.Errorf("with %d bytes free: %v", free, err)
		}
	}
}
