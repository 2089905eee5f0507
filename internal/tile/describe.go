package tile

import (
	"fmt"
	"slices"
	"strings"
)

// String returns the schedule in words.
func (p *Plan) String() string { return describe(p.Pieces) }

func describe(pieces []Piece) string {
	var parts []string
	for _, piece := range pieces {
		parts = append(parts, piece.String())
	}
	return strings.Join(parts, " then ")
}

func (s *Sequence) String() string {
	var inner []Piece
	for _, l := range s.Level.Inner {
		inner = append(inner, s.Inner[l]...)
	}
	if inner == nil {
		return "scalar(" + s.Level.Source.Text + ")"
	}
	return fmt.Sprintf("for(%s){%s}", s.Level.Source.Text, describe(inner))
}

func (t *Tile) String() string {
	var parts []string
	if t.Rows != nil {
		parts = append(parts, fmt.Sprintf("rows %s x%d", t.Rows.Source.Text, t.Chosen.Rows))
	}
	parts = append(parts, fmt.Sprintf("lanes %s x%d", t.Lanes.Source.Text, t.Chosen.Panel()))
	for _, k := range t.Loops {
		verb := "loop "
		if k == t.Blocked {
			verb = "blocks "
		}
		parts = append(parts, verb+k.Source.Text)
		for _, save := range k.Saves {
			parts = append(parts, "hold "+save.Text)
		}
	}
	for _, p := range slices.Concat(t.Packs, t.Turns) {
		verb := "pack "
		if !p.Access.Adjacent(t.Lanes) {
			verb = "transpose "
		}
		parts = append(parts, verb+p.Access.Value.Text)
	}
	return "tile(" + strings.Join(parts, ", ") + ")"
}
