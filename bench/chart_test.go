package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
)

func TestChart(t *testing.T) {
	b := &bench{settings: settings{chartFile: filepath.Join(t.TempDir(), "chart.svg")}, tools: &toolchain.Tools{Version: "go<&>"}}
	if b.writeChart() == nil {
		t.Error("a chart of nothing is written")
	}
	cached := kernel.Extent{Cached: true}
	b.chart("loops", "C", row{extent: cached, times: []float64{8, 4, 4, 2}})
	b.chart("loops", "C", row{extent: cached, times: []float64{32, 1, 8, 64}})
	b.chart("grids", "Fortran", row{times: []float64{4, 1}})
	if err := b.writeChart(); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(b.chartFile)
	if err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"text"`
		Rects []struct {
			Width string `xml:"width,attr"`
		} `xml:"rect"`
	}
	if err := xml.Unmarshal(data, &svg); err != nil {
		t.Fatal(err)
	}
	const want = "loops|in cache, mean of 2|go|1.0x|ninjago|8.0x|C|4.0x|grids|out of cache, mean of 1|go|1.0x|ninjago|4.0x"
	if got := strings.Join(svg.Texts[1:len(svg.Texts)-1], "|"); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	var widths []string
	for _, rect := range svg.Rects[1:] {
		widths = append(widths, rect.Width)
	}
	if want := []string{"53.1", "425.0", "212.5", "53.1", "212.5"}; !slices.Equal(widths, want) {
		t.Errorf("the bars are %v long, want %v", widths, want)
	}
}
