// Package chart draws groups of bars as SVG.
package chart

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"strings"
)

// Chart is groups of bars on one linear scale from zero.
type Chart struct {
	Title, Note string
	Groups      []Group
}

// Group is the means of some rows of a table. A comma in its title starts a second line.
type Group struct {
	Title string
	Rows  int
	Bars  []Bar
}

// Bar is the speed-up of one compiler.
type Bar struct {
	Name  string
	Value float64
}

// The layout, in pixels.
const (
	width, margin   = 760, 16
	left, longest   = 270, 425
	top, pitch, gap = 48, 17, 14
)

var colours = map[string]string{"go": "#9aa4af", "ninjago": "#0969da", "C": "#d4850a", "Fortran": "#8250df"}

// SVG returns the picture. It has a background of its own, to be readable on a dark page too.
func (c Chart) SVG() []byte {
	most := 0.0
	for _, group := range c.Groups {
		for _, bar := range group.Bars {
			most = max(most, bar.Value)
		}
	}
	var body bytes.Buffer
	text := func(x, y int, attributes, words string) {
		fmt.Fprintf(&body, "<text x=\"%d\" y=\"%d\"%s>%s</text>\n", x, y, attributes, html.EscapeString(words))
	}
	const dim, bold = ` fill="#59636e"`, ` font-weight="bold"`
	text(margin, 28, bold+` font-size="15"`, c.Title)
	y := top
	for _, group := range c.Groups {
		title, detail, _ := strings.Cut(group.Title, ", ")
		text(margin, y+11, bold, title)
		text(margin, y+11+pitch, dim, strings.TrimPrefix(fmt.Sprintf("%s, mean of %d", detail, group.Rows), ", "))
		for _, bar := range group.Bars {
			length := longest * bar.Value / most
			text(left-6, y+11, ` text-anchor="end"`, bar.Name)
			fmt.Fprintf(&body, "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"14\" fill=\"%s\"/>\n", left, y, length, cmp.Or(colours[bar.Name], "#59636e"))
			text(left+int(length)+6, y+11, "", fmt.Sprintf("%.1fx", bar.Value))
			y += pitch
		}
		y += gap
	}
	text(margin, y+8, dim+` font-size="11"`, c.Note)
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">
<title>%s</title>
<rect width="100%%" height="100%%" rx="6" fill="#fff"/>
%s</svg>
`, width, y+8+margin, html.EscapeString(c.Title), &body)
}
