// Package docs holds the pages of the manual that ninjago quotes.
//
// It is a part of the ninjago command, and not for import: its API changes without notice.
package docs

import _ "embed"

// Reasons is the text of reasons.md.
//
//go:embed reasons.md
var Reasons string
