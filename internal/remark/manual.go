package remark

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ninjago-dev/ninjago/docs"
)

// Entry is a row of docs/reasons.md. Its text has no markup but `code`.
type Entry struct {
	Reason Reason
	// Section is the heading of the row's table.
	Section         string
	Meaning, Advice string
}

// Manual returns the entry of each reason, in the order of the page.
var Manual = sync.OnceValue(func() (entries []Entry) {
	row := regexp.MustCompile("^\\| `([a-z-]+)` \\| (.+) \\| (.+) \\|$")
	link := regexp.MustCompile(`\[([^][]+)\]\([a-z.]*#?[a-z-]*\)`)
	section := ""
	for line := range strings.Lines(link.ReplaceAllString(docs.Reasons, "$1")) {
		line = strings.TrimSpace(line)
		if heading, ok := strings.CutPrefix(line, "## "); ok {
			section = heading
		} else if cells := row.FindStringSubmatch(line); cells != nil {
			entries = append(entries, Entry{Reason(cells[1]), section, cells[2], cells[3]})
		}
	}
	return entries
})

// Entry returns what the manual says of r, or the zero Entry if r is no reason.
func (r Reason) Entry() Entry {
	if i := slices.IndexFunc(Manual(), func(e Entry) bool { return e.Reason == r }); i >= 0 {
		return Manual()[i]
	}
	return Entry{}
}
