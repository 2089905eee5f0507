// Package baseline compares a report with an earlier one.
package baseline

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// Read returns the loops of a JSON report.
func Read(path string) ([]remark.Loop, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	loops, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	return loops, nil
}

const howToWrite = "write a baseline with ninjago report --format=json"

// parse returns errors that continue a sentence about the file.
func parse(data []byte) ([]remark.Loop, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return nil, errors.New("is empty; a shell's > empties a file before ninjago can read it")
	case bytes.HasPrefix(text, []byte("<<<<<<<")) || bytes.Contains(text, []byte("\n<<<<<<<")):
		return nil, errors.New("has the markers of a merge conflict: " + howToWrite)
	case start[0] != '{':
		return nil, fmt.Errorf("is not a JSON report, for it begins with %.20q: %s", start, howToWrite)
	}

	// The version comes first: a newer report may have other types in its fields.
	var head struct{ Version, Loops json.RawMessage }
	if err := json.Unmarshal(text, &head); err != nil {
		return nil, damaged(text, err)
	}
	version := 0
	switch err := json.Unmarshal(head.Version, &version); {
	case version > remark.FormatVersion:
		return nil, fmt.Errorf("has version %d of the format, and this ninjago reads up to %d: update ninjago, or %s", version, remark.FormatVersion, howToWrite)
	case head.Version == nil || head.Loops == nil || string(head.Loops) == "null":
		return nil, errors.New("is not ninjago's report, which has a version number and a list of loops: " + howToWrite)
	case err != nil || version < 1:
		return nil, fmt.Errorf("is damaged: its version is %.20s, where ninjago writes %d", head.Version, remark.FormatVersion)
	}
	var report remark.Report
	if err := json.Unmarshal(text, &report); err != nil {
		return nil, damaged(text, err)
	}
	for i, loop := range report.Loops {
		switch {
		case rank(loop.Status) < 0:
			return nil, fmt.Errorf("is damaged: loop %d has the unknown status %q", i+1, loop.Status)
		case loop.Package == "" || loop.Function == "":
			return nil, fmt.Errorf("is damaged: loop %d lacks its package or its function", i+1)
		}
	}
	return report.Loops, nil
}

func damaged(text []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		if errors.Is(json.NewDecoder(bytes.NewReader(text)).Decode(&struct{}{}), io.ErrUnexpectedEOF) {
			return fmt.Errorf("is cut short at %s", place(text, int(syntax.Offset)))
		}
		return fmt.Errorf("is damaged at %s: %w", place(text, int(syntax.Offset)-1), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("is damaged before %s: %s cannot be of type %s", place(text, int(mismatch.Offset)), cmp.Or(mismatch.Field, "a value"), mismatch.Value)
	}
	return fmt.Errorf("is damaged: %w", err)
}

func place(text []byte, offset int) string {
	before := text[:offset]
	return fmt.Sprintf("line %d, column %d", 1+bytes.Count(before, []byte("\n")), offset-bytes.LastIndexByte(before, '\n'))
}

// decode returns UTF-8 with no byte-order mark. A report begins with an ASCII character, which shows UTF-16 even without a mark.
func decode(data []byte) ([]byte, error) {
	var order binary.ByteOrder
	switch start := string(data[:min(len(data), 4)]); {
	case len(start) < 4:
	case start[2:] == "\x00\x00" || start[:2] == "\x00\x00":
		return nil, errors.New("is UTF-32, or not text: save it as UTF-8")
	case start[:2] == "\xff\xfe" || start[1] == 0:
		order = binary.LittleEndian
	case start[:2] == "\xfe\xff" || start[0] == 0:
		order = binary.BigEndian
	}
	if order != nil {
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		data = []byte(string(utf16.Decode(units)))
	}
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 && utf8.FullRune(data[i:]) {
			return nil, fmt.Errorf("is neither UTF-8 nor UTF-16, as byte %#x at %s shows: save it as UTF-8", data[i], place(data, i))
		}
		i += size
	}
	return bytes.TrimLeft(data, "\ufeff"), nil
}
