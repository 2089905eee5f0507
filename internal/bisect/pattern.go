// Package bisect lets golang.org/x/tools/cmd/bisect search for the rewrite that breaks a program.
//
// That tool runs a command many times, each with a pattern that selects some changes by the low
// bits of their IDs. The command makes just those changes, and prints a marker for each.
package bisect

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Pattern is a valid pattern. The empty one allows every change and marks none.
//
// It is a list of terms, those that add to the selection (+) before those that take from it (-).
// A term is the end of an ID in binary, or in hexadecimal after an x; y is any ID.
// A leading ! allows the changes that are not selected, and n is short for !y.
// A leading v asks for descriptions, which every marker has anyway.
type Pattern string

const termSyntax = `(y|[01]{1,64}|x[[:xdigit:]]{1,16})`

// Parse checks the syntax of a pattern.
func Parse(text string) (Pattern, error) {
	syntax := strings.ReplaceAll(`^v*!*(n|(\+?T(\+T)*|-T)(-T)*)$`, "T", termSyntax)
	if text != "" && !regexp.MustCompile(syntax).MatchString(text) {
		return "", fmt.Errorf("invalid pattern %q: use y, n or one that the bisect tool puts in place of PATTERN", text)
	}
	return Pattern(text), nil
}

// Allows reports whether the change is to be made.
func (p Pattern) Allows(c Change) bool {
	if p == "" {
		return true
	}
	terms, inverted := p.split()
	return selects(terms, c.id()) != inverted
}

// Marks reports whether the build has to print the change's marker.
func (p Pattern) Marks(c Change) bool {
	terms, _ := p.split()
	return p != "" && selects(terms, c.id())
}

func (p Pattern) split() (terms string, inverted bool) {
	terms = strings.TrimLeft(string(p), "v!")
	inverted = strings.Count(string(p), "!")%2 == 1
	if terms == "n" {
		return "y", !inverted
	}
	return terms, inverted
}

func selects(terms string, id uint64) bool {
	added, removed, _ := strings.Cut(terms, "-")
	return (added == "" || anyMatches(added, "+", id)) && !anyMatches(removed, "-", id)
}

func anyMatches(terms, separator string, id uint64) bool {
	for term := range strings.SplitSeq(terms, separator) {
		if term != "" && matches(term, id) {
			return true
		}
	}
	return false
}

func matches(term string, id uint64) bool {
	if term == "y" {
		return true
	}
	digitBits := 1
	if digits, hex := strings.CutPrefix(term, "x"); hex {
		term, digitBits = digits, 4
	}
	suffix, _ := strconv.ParseUint(term, 1<<digitBits, 64) // Parse has checked it
	return (id^suffix)<<(64-len(term)*digitBits) == 0
}
