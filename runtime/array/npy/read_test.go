package npy_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/npy"
)

// file returns a version 1.0 file with the given header and data.
func file(header string, data ...byte) []byte {
	start := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)+1))
	return slices.Concat(start, []byte(header+"\n"), data)
}

func shaped(tuple string, data ...byte) []byte {
	return file("{'descr': '<f8', 'fortran_order': False, 'shape': "+tuple+"}", data...)
}

func TestOtherWriters(t *testing.T) {
	for _, header := range []string{
		`{"shape":(1,2),"fortran_order":False,"descr":"<u1"}`,
		`{u'descr': u'|u1', u'fortran_order': False, u'shape': (1L, 2L), }`,
		"{ 'descr' : 'u1' ,\r\n\t'fortran_order' : True , 'shape' : ( 1 , 2 , ) }  ",
		`{'descr': '=u1', 'fortran_order': False, 'shape': (1, 2)}`,
	} {
		got, err := npy.Read2[byte](bytes.NewReader(file(header, 7, 9)))
		if err != nil || !equal(got, array.From2([][]byte{{7, 9}})) {
			t.Errorf("%s: read %v, %v", header, got, err)
		}
	}
}

func TestAnyNonzeroByteIsTrue(t *testing.T) {
	got, err := npy.Read1[bool](bytes.NewReader(file(`{'descr': '|b1', 'fortran_order': False, 'shape': (3,)}`, 0, 2, 255)))
	if err != nil || !equal(got, array.From1([]bool{false, true, true})) {
		t.Errorf("read %v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	good := fixture(t, "f8")
	tooWide := "exceeds the largest extent"
	if strconv.IntSize == 32 {
		tooWide = "is too large"
	}
	for _, test := range []struct {
		want string
		file []byte
	}{
		{"no array to read", nil},
		{`not a .npy file: it starts with "1,2,3\n"`, []byte("1,2,3\n")},
		{"open a .npz file with archive/zip", []byte("PK\x03\x04 and so on")},
		{"read it through compress/gzip", []byte("\x1f\x8b\x08 and so on")},
		{"saved as text", append([]byte("\xc2"), good...)},
		{"copied as text", bytes.ReplaceAll(good, []byte("\n"), []byte("\r\n"))},
		{"format version 4.0", []byte("\x93NUMPY\x04\x00")},
		{"header claims 4294967295 bytes", []byte("\x93NUMPY\x02\x00\xff\xff\xff\xff")},
		{"holds float32 of rank 2 (shape [2 3]), not float64 of rank 2", fixture(t, "f4")},
		{"holds float64 of rank 1 (shape [2]), not float64 of rank 2", fixture(t, "vector")},
		{`dtype "<f2" is not supported`, fixture(t, "half")},
		{`dtype "<U2" is not supported`, fixture(t, "text")},
		{"named fields", fixture(t, "fields")},
		{`key "shape" is missing`, file(`{'descr': '<f8', 'fortran_order': False}`)},
		{`key "shape" is unknown or repeated`, shaped("(1,), 'shape': (1,)")},
		{`want True or False, found "0}"`, file(`{'fortran_order': 0}`)},
		{`want ":"`, file(`{'descr' '<f8'}`)},
		{`want "{", found its end`, file("")},
		{"want a string", file("{descr: 1}")},
		{"no closing quote", file(`{'descr`)},
		{"want only padding", shaped("(1, 1)} {")},
		{`want "," or ")"`, shaped("(1.5, 2)")},
		{"want an extent of 0 or more", shaped("(-1, 2)")},
		{"extent 99999999999999999999 is too large", shaped("(99999999999999999999, 1)")},
		{"overflows the address space", shaped("(2000000000, 2000000000)")},
		{tooWide, shaped("(0, 3000000000)")},
		{"needs 48 bytes of data, but reading stopped after 47", good[:len(good)-1]},
	} {
		_, err := npy.Read2[float64](bytes.NewReader(test.file))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got error %v, want one with %q", err, test.want)
		}
	}
}

func TestEveryTruncation(t *testing.T) {
	for _, name := range []string{"cube", "cube-v2"} {
		whole := fixture(t, name)
		for n := 1; n < len(whole); n++ {
			if _, err := npy.Read3[int16](bytes.NewReader(whole[:n])); !errors.Is(err, io.ErrUnexpectedEOF) {
				t.Errorf("%s cut to %d bytes: %v", name, n, err)
			}
		}
	}
}

func TestLyingHeaderAllocatesLittle(t *testing.T) {
	lie := shaped("(10000, 20000)", make([]byte, 200_000)...)
	for _, r := range []io.Reader{bytes.NewReader(lie), iotest.HalfReader(bytes.NewReader(lie))} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := npy.Read2[float64](r)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, io.ErrUnexpectedEOF) || used > 1<<20 {
			t.Errorf("%T: allocated %d bytes, with error %v", r, used, err)
		}
	}
}

// FuzzRead checks that reading never panics, and that what is read survives a round trip.
func FuzzRead(f *testing.F) {
	for _, name := range []string{"cube", "cube-fortran-big", "cube-v2", "fields"} {
		f.Add(fixture(f, name))
	}
	f.Add(file(`{'descr':'<i2','fortran_order':True,'shape':(0,70000,70000)}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		a, err := npy.Read3[int16](bytes.NewReader(data))
		if err != nil {
			return
		}
		var buf bytes.Buffer
		if err := npy.Write(&buf, a); err != nil {
			t.Fatal(err)
		}
		if b, err := npy.Read3[int16](&buf); err != nil || !equal(a, b) {
			t.Fatalf("wrote %v, read back %v, %v", a, b, err)
		}
	})
}
