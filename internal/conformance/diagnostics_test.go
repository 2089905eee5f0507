package conformance

import (
	"regexp"
	"testing"
)

// found counts the matches of pattern in gc's diagnostics, by the text of its group.
func found(diagnostics, pattern string) map[string]int {
	counts := map[string]int{}
	for _, match := range regexp.MustCompile(`(?m)`+pattern).FindAllStringSubmatch(diagnostics, -1) {
		counts[match[1]]++
	}
	return counts
}

func TestSmallFunctionsStayCheap(t *testing.T) {
	t.Parallel()
	const flags = "-gcflags=-m -d=ssa/check_bce"
	m, b := newModule(t), amd64.widest().withCost()
	m.load(t, "small")
	m.checkReport(t, b)
	_, before := m.run(t, nil, "go", "build", flags, "./small")
	_, after := m.run(t, nil, b.ninjago("build", flags, "./small")...)
	if len(found(after, `(ninjago_support\.go):.*inlining call to nj_CPU`)) == 0 {
		t.Fatalf("the diagnostics do not cover the safe regions:\n%s", after)
	}

	for _, pattern := range []string{`small\.go:.*can inline (\S+)$`, `small\.go:.*inlining call to (\S+)$`} {
		was, is := found(before, pattern), found(after, pattern)
		if len(was) == 0 {
			t.Errorf("go build has no diagnostic like %s", pattern)
		}
		for name := range was {
			if is[name] == 0 {
				t.Errorf("%s is no longer inlined", name)
			}
		}
	}
	for what, pattern := range map[string]string{
		"a bounds check": `(\w+\.go:\d+):\d+: Found Is\w+$`,
		"an escape":      `(small\.go:\d+):\d+: (?:moved to heap|leaking param|\D.* escapes to heap)`, // a literal needs no allocation
	} {
		was := found(before, pattern)
		for place, count := range found(after, pattern) {
			if count > was[place] {
				t.Errorf("%s has %s that go build does not have", place, what)
			}
		}
	}
	if len(found(after, `(Found IsInBounds)`)) == 0 {
		t.Error("the user's own loops have lost their checks")
	}
}
