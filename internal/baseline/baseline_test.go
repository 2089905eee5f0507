package baseline

import (
	"encoding/binary"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

const sample = `{"version":1,
"loops":[{"package":"m","file":"/m/a.go","line":3,"function":"é𝑥","status":"vectorized","added_later":[1]}]}
`

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEncodings(t *testing.T) {
	crlf := strings.ReplaceAll(sample, "\n", "\r\n")
	want := []remark.Loop{{Package: "m", File: "/m/a.go", Line: 3, Function: "é𝑥", Status: remark.Vectorized}}
	for name, text := range map[string]string{
		"plain": sample, "CRLF": crlf, "mark": "\ufeff" + sample,
		"PowerShell":            inUTF16("\ufeff"+crlf, binary.LittleEndian),
		"big-endian":            inUTF16("\ufeff"+sample, binary.BigEndian),
		"UTF-16 without a mark": inUTF16(sample, binary.LittleEndian),
	} {
		if got, err := parse([]byte(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestDamage(t *testing.T) {
	edit := func(from, to string) string { return strings.Replace(sample, from, to, 1) }
	for _, c := range []struct{ text, want string }{
		{" \r\n", "is empty"},
		{sample[:40], "is cut short at line 2, column 27"},
		{sample + sample, "is damaged at line 3, column 1"},
		{edit(`"line":3`, `"line":3,`), "is damaged at line 2, column 51"},
		{edit(`"line":3`, `"line":"3"`), "line cannot be of type string"},
		{edit("vectorized", "fast"), `loop 1 has the unknown status "fast"`},
		{edit(`"package":"m",`, ""), "loop 1 lacks its package"},
		{`{"version":2,"loops":{}}`, "has version 2 of the format"},
		{`{"version":"2.1.0","runs":[]}`, "is not ninjago's report"},
		{`{"version":1,"loops":[],}`, "is damaged at line 1, column 25"},
		{`{"version":1.0,"loops":[]}`, "its version is 1.0"},
		{`{"version":1}`, "is not ninjago's report"},
		{"a.go:3:2: f: vectorized", "is not a JSON report"},
		{"<<<<<<< HEAD\n" + sample, "merge conflict"},
		{edit("é", "\xe9"), "byte 0xe9 at line 2"},
		{"\xff\xfe\x00\x00{\x00\x00\x00", "UTF-32"},
	} {
		if _, err := parse([]byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
	for end := range len(sample) - 1 {
		if _, err := parse([]byte(sample[:end])); err == nil {
			t.Errorf("the first %d bytes pass for a report", end)
		}
	}
}

// loops reads words such as "f:a:V": a function, a fingerprint, and V, S or U for vectorized, scalar or unchanged.
func loops(words string) (list []remark.Loop) {
	statuses := map[string]remark.Status{"V": remark.Vectorized, "S": remark.Versioned, "U": remark.Unchanged}
	for i, word := range strings.Fields(words) {
		parts := strings.Split(word, ":")
		list = append(list, remark.Loop{Package: "m", Line: i + 1, Function: parts[0], Fingerprint: parts[1], Status: statuses[parts[2]]})
	}
	return list
}

func TestCompare(t *testing.T) {
	for _, c := range []struct{ name, before, now, lost string }{
		{"a callee changes", "f:a:V f:b:S", "f:a:S f:b:U", "f:a:S f:b:U"},
		{"one gains as another loses", "f:a:V f:b:U", "f:a:U f:b:V", "f:a:U"},
		{"an edit loses", "f:a:V f:b:V", "f:c:S f:b:V", "f:c:S"},
		{"an edit loses, beside a deletion elsewhere", "f:a:V g:b:U", "f:c:U", "f:c:U"},
		{"one of two alike loses", "f:a:V f:a:V", "f:a:V f:a:U", "f:a:U"},
		{"a renamed function loses", "f:a:V", "g:a:U", "g:a:U"},
		{"an old baseline", "f::V f::V g::U", "f:a:U f:b:V g:c:U", "f:a:U"},
		{"loops swap", "f:a:V f:b:U", "f:b:U f:a:V", ""},
		{"loops swap, in an old baseline", "f::V f::U", "f:b:U f:a:V", ""},
		{"a new loop before an edited one", "f:a:V", "f:b:U f:c:V", ""},
		{"a deletion", "f:a:V f:b:U", "f:b:U", ""},
		{"a loop moves out, and another calls it", "f:a:V", "f:b:U g:a:V", ""},
		{"the same text for other types", "f:a:V", "e:a:U f:a:V", ""},
		{"a gain", "f:a:U", "f:a:V", ""},
		{"an empty baseline", "", "f:a:U", ""},
	} {
		now, lost := loops(c.now), []string{}
		if err := Compare(loops(c.before), now); err != nil {
			t.Fatal(err)
		}
		for i, l := range now {
			if l.Was != "" {
				lost = append(lost, strings.Fields(c.now)[i])
			}
		}
		if got := strings.Join(lost, " "); got != c.lost {
			t.Errorf("%s: lost %q, want %q", c.name, got, c.lost)
		}
	}
}
