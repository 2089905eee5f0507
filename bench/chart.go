package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/ninjago-dev/ninjago/bench/internal/chart"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
)

// charted holds the speed-ups over go build in the rows that one group of bars stands for.
type charted struct {
	title, language string
	ninjago, twins  []float64
}

// chart notes a row whose peers are go, ninjago and any twins in another language.
func (b *bench) chart(title, language string, r row) {
	if r.extent.Cached {
		title += ", in cache"
	} else {
		title += ", out of cache"
	}
	i := slices.IndexFunc(b.charted, func(c *charted) bool { return c.title == title })
	if i < 0 {
		i, b.charted = len(b.charted), append(b.charted, &charted{title: title, language: language})
	}
	c := b.charted[i]
	if c.ninjago = append(c.ninjago, r.speedUp()); len(r.times) > 2 {
		c.twins = append(c.twins, r.times[0]/slices.Min(r.times[2:]))
	}
}

// writeChart draws the geometric means of what this run has measured.
func (b *bench) writeChart() error {
	if len(b.charted) == 0 {
		return errors.New("-chart: no row was measured that the chart shows")
	}
	c := chart.Chart{
		Title: "Speed against go build (higher is faster)",
		Note:  fmt.Sprintf("Geometric means of one run: %s on %s, --fp=%s. C is the faster compiler in each row.", b.tools.Version, b.tools.Arch, b.tools.FP),
	}
	for _, rows := range b.charted {
		group := chart.Group{Title: rows.title, Rows: len(rows.ninjago), Bars: []chart.Bar{{Name: "go", Value: 1}, {Name: "ninjago", Value: measure.Geomean(rows.ninjago)}}}
		if mean := measure.Geomean(rows.twins); !math.IsNaN(mean) {
			group.Bars = append(group.Bars, chart.Bar{Name: rows.language, Value: mean})
		}
		c.Groups = append(c.Groups, group)
	}
	return os.WriteFile(b.chartFile, c.SVG(), 0o666)
}
