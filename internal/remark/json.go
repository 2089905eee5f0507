package remark

import (
	"encoding/json"
	"io"
)

// FormatVersion changes when a field of the JSON report is removed or changes its meaning.
const FormatVersion = 1

// Report is the JSON form of a list of records.
type Report struct {
	Version int    `json:"version"`
	Loops   []Loop `json:"loops"`
}

// WriteJSON writes loops as a Report.
func WriteJSON(w io.Writer, loops []Loop) error {
	if loops == nil {
		loops = []Loop{} // a list, not null
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(Report{FormatVersion, loops})
}
