package remark

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// FormatVersion changes when a field of the JSON report is removed or changes its meaning.
const FormatVersion = 1

// Report is the JSON form of a list of records.
type Report struct {
	Version int    `json:"version"`
	Loops   []Loop `json:"loops"`

	Fused []Fusion `json:"fused,omitempty"`
}

// WriteJSON writes records as a Report. That is all ASCII, because PowerShell's > would
// decode other bytes by a legacy code page, and so change the names in a baseline.
func WriteJSON(w io.Writer, loops []Loop, fused ...Fusion) error {
	if loops == nil {
		loops = []Loop{} // a list, not null
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(Report{FormatVersion, loops, fused}); err != nil {
		return err
	}
	var ascii []byte
	for _, unit := range utf16.Encode([]rune(text.String())) {
		if unit < utf8.RuneSelf {
			ascii = append(ascii, byte(unit))
		} else {
			ascii = fmt.Appendf(ascii, `\u%04x`, unit)
		}
	}
	_, err := w.Write(ascii)
	return err
}
