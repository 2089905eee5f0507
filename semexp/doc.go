// Package semexp is semantic expansion: it knows what certain calls and expressions mean,
// so that they become operations of the loop IR and not obstacles.
//
// It is a stage of the ninjago compiler, and not for import: its API changes without notice.
package semexp
