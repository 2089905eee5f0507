package conformance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/analysis"
	"github.com/ninjago-dev/ninjago/internal/pipeline"
)

const limited = "unchanged limit"

func manyLoops(text *strings.Builder, count int) {
	text.WriteString("func ManyLoops(y []int32) {\n")
	for k := range count {
		want := vectorized
		if k >= pipeline.MaxLoopsPerFunction {
			want = limited
		}
		if k == 2*pipeline.MaxLoopsPerFunction { // ninjago still reads the rest, but gc, which is slow on them, drops it
			text.WriteString("if false {\n")
		}
		fmt.Fprintf(text, "for i := range y { // want %s\ny[i] += %d\n}\n", want, k)
	}
	text.WriteString("}\n}\n")
}

func deepNest(text *strings.Builder, depth int) {
	text.WriteString("func DeepNest(y []int32, n int) {\n")
	index := "i"
	for k := range depth - 1 {
		want := "unchanged outer-loop"
		if k == depth-2 {
			want = tiled
		}
		fmt.Fprintf(text, "for k%d := range %d { // want %s\n", k, 1+k%10/9, want)
		index += fmt.Sprintf("+k%d", k)
	}
	fmt.Fprintf(text, "for i := range n { // want vectorized\ny[%s]++\n%s\n", index, strings.Repeat("}", depth+1))
}

func longBodies(text *strings.Builder) {
	body := func(name, want, statement string, count int) {
		fmt.Fprintf(text, "func %s(y []uint32, rows [][]uint32) {\nfor i, v := range y { // want %s\nok := v > 9\n", name, want)
		for k := range count {
			text.WriteString(strings.ReplaceAll(statement, "K", fmt.Sprint(k)) + "\n")
		}
		text.WriteString("if ok { y[i] = v }\n}\n}\n")
	}
	body("LongBody", vectorized, "v = v*v + K", 200)
	body("TooLongBody", limited, "v = v*v + K", analysis.MaxValues)
	body("TooManyStreams", "versioned limit", "rows[K][i] += v", 12)
	// Each line doubles the paths through the condition, so a walk that keeps no results never ends.
	text.WriteString("func SharedCondition(y []int32, n int) {\nfor i := range y { // want vectorized\nok := i < n\n" +
		strings.Repeat("ok = ok && ok && i > -1\n", 64) + "if !ok { break }\ny[i]++\n}\n}\n")
}

func TestLimits(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	text.WriteString("package limits\n")
	manyLoops(&text, 5000)
	deepNest(&text, 30)
	longBodies(&text)
	m := newModule(t)
	m.Write(t, "limits/limits.go", text.String())
	m.load(t, "limits")
	m.compareBuilds(t, host.widest())
}
