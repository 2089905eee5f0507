package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// series is a generated function, at growing sizes.
type series struct {
	name  string
	sizes []int
	body  func(size int) string
}

var allSeries = []series{
	{"loops", []int{500, 1500, 5000}, manyLoops},
	{"depth", []int{10, 20, 30}, deepNest},
}

func manyLoops(count int) string {
	var text strings.Builder
	for k := range count {
		fmt.Fprintf(&text, "for i := 0; i < n; i++ {\nw[i] += %d * x[i+%d]\n}\n", k+2, k%7)
	}
	return text.String()
}

func deepNest(depth int) string {
	var heads, counters []string
	for k := range depth {
		heads = append(heads, fmt.Sprintf("for i%d := 0; i%[1]d < n; i%[1]d++ {\n", k))
		counters = append(counters, fmt.Sprint("i", k))
	}
	body := fmt.Sprintf("w[%s] += x[%[1]s]\n", strings.Join(counters, "+"))
	return strings.Join(heads, "") + body + strings.Repeat("}\n", depth)
}

// scaling checks that the cost of a build grows in step with the source.
func (b *bench) scaling() error {
	fmt.Println("Cold builds of one generated function: so many loops in a row, or a nest so deep.")
	printCostHeading()
	for _, s := range allSeries {
		if !b.filter.MatchString(s.name) {
			continue
		}
		var all []costs
		for _, size := range s.sizes {
			err := inSandbox(func(box sandbox) error {
				c, err := b.buildGenerated(box, s, size)
				all = append(all, c)
				return err
			})
			if err != nil {
				return err
			}
		}
		// gc is not linear itself, and ninjago has to run it.
		first, last := all[0], all[len(all)-1]
		source := float64(s.sizes[len(all)-1]) / float64(s.sizes[0])
		allowed := max(source, float64(last.plain.Time)/float64(first.plain.Time))
		growth := float64(last.ninjago.Time) / float64(first.ninjago.Time)
		b.atMost("growth of build time with "+s.name+", over that of the source or of go build", growth/allowed, maxGrowth, "x")
	}
	return nil
}

// buildGenerated prints and returns the costs of a series at one size. The package imports
// nothing, so that nothing else is compiled.
func (b *bench) buildGenerated(box sandbox, s series, size int) (costs, error) {
	dir := string(box)
	for name, text := range map[string]string{
		"go.mod":       "module generated\n\ngo 1.26\n",
		"generated.go": "package generated\n\nfunc Generated(n int, w, x []float64) {\n" + s.body(size) + "}\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return costs{}, err
		}
	}
	c, err := box.build(b.tools, dir)
	if err != nil {
		return c, err
	}
	report, err := b.tools.Report(dir)
	if err != nil {
		return c, err
	}
	c.print(fmt.Sprint(s.name, " ", size))
	fmt.Println(" ", report.Status("Generated"))
	return c, nil
}
