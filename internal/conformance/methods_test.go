package conformance

import (
	"path/filepath"
	"slices"
	"testing"
)

// TestMethods runs every case under each method. The want comments are for the default one.
func TestMethods(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.load(t, "loops")
	reference := m.trace(t, m.compileReference(t, build{}), "-reference")
	for _, method := range []string{"exact", "general", "compact", "restricted", "inspector"} {
		t.Run(method, func(t *testing.T) {
			t.Parallel()
			b, flag := build{isa: "avx512"}, "--method="+method
			uses := func(r record) bool { return r["method"] == method }
			if !slices.ContainsFunc(m.report(t, b, flag, "./loops/..."), uses) {
				t.Errorf("no loop uses the method under %s", flag)
			}
			program := filepath.Join(m.dir, "bin", method)
			m.run(t, nil, b.ninjago(t, "build", flag, "-ldflags=-w", "-o", program, ".")...)
			compare(t, m.trace(t, program), reference)
		})
	}
}
