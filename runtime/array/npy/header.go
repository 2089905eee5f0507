package npy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const (
	magic = "\x93NUMPY"

	// maxHeader is far more than any array without named fields needs.
	maxHeader = 1 << 16

	// alignment is what the offset of the data is padded to.
	alignment = 64
)

// ReadHeader reads the header of one array and leaves r at its first element.
// To read that array, seek back and call the Read function of its rank.
func ReadHeader(r io.Reader) (Header, error) {
	text, err := readHeaderText(r)
	if err != nil {
		return Header{}, fmt.Errorf("npy: %w", err)
	}
	h, err := parseHeader(text)
	if err != nil {
		return Header{}, fmt.Errorf("npy: header: %w", err)
	}
	return h, nil
}

func readHeaderText(r io.Reader) (string, error) {
	start := make([]byte, len(magic)+2)
	n, err := io.ReadFull(r, start)
	switch seen := start[:min(n, len(magic))]; {
	case errors.Is(err, io.EOF):
		return "", fmt.Errorf("no array to read: %w", err)
	case !strings.HasPrefix(magic, string(seen)):
		return "", fmt.Errorf("not a .npy file: %s", identify(start[:n]))
	case err != nil:
		return "", headerError(err)
	}

	var length [4]byte
	switch major, minor := start[len(magic)], start[len(magic)+1]; {
	case major == 1 && minor == 0:
		_, err = io.ReadFull(r, length[:2])
	case (major == 2 || major == 3) && minor == 0:
		_, err = io.ReadFull(r, length[:])
	default:
		return "", fmt.Errorf("format version %d.%d is not supported", major, minor)
	}
	if err != nil {
		return "", headerError(err)
	}
	size := binary.LittleEndian.Uint32(length[:])
	if size > maxHeader {
		return "", fmt.Errorf("header claims %d bytes, more than the limit of %d", size, maxHeader)
	}

	text := make([]byte, size)
	if _, err := io.ReadFull(r, text); err != nil {
		return "", headerError(err)
	}
	// Without this check, a wrong length would silently shift all the data.
	if !bytes.HasSuffix(text, []byte("\n")) {
		return "", errors.New("header does not end in a newline: its length is wrong, or the file was copied as text")
	}
	return string(text), nil
}

func headerError(err error) error { return fmt.Errorf("reading the header: %w", unexpected(err)) }

// unexpected turns the end of the input into the error for a truncated file.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// identify describes the first bytes of something that is not a .npy file.
func identify(start []byte) string {
	switch {
	case bytes.HasPrefix(start, []byte("PK")):
		return "it is a zip archive; open a .npz file with archive/zip and read its members"
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		return "it is compressed; read it through compress/gzip"
	case bytes.Contains(start, []byte("NUM")):
		return fmt.Sprintf("it starts with %q, like one that was saved as text", start)
	}
	return fmt.Sprintf("it starts with %q", start)
}

// encode returns everything that precedes the data, in format version 1.0.
func (h Header) encode() []byte {
	d, order := dtypes[h.Kind], '<'
	if d.size == 1 {
		order = '|'
	} else if h.BigEndian {
		order = '>'
	}
	columnMajor := "False"
	if h.ColumnMajor {
		columnMajor = "True"
	}
	extents := make([]string, len(h.Shape))
	for k, n := range h.Shape {
		extents[k] = strconv.Itoa(n)
	}
	tuple := strings.Join(extents, ", ")
	if len(extents) == 1 {
		tuple += ","
	}
	text := fmt.Sprintf("{'descr': '%c%v', 'fortran_order': %s, 'shape': (%s), }", order, d, columnMajor, tuple)

	start := []byte(magic + "\x01\x00")
	used := len(start) + 2 + len(text) + len("\n")
	text += strings.Repeat(" ", (alignment-used%alignment)%alignment) + "\n"
	return append(binary.LittleEndian.AppendUint16(start, uint16(len(text))), text...)
}
