package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/generated"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

var (
	//go:embed page.html
	pageMarkup string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

// page is the data that page.js shows. None of it is ever parsed as markup.
type page struct {
	Totals  string                         `json:"totals"`
	Loops   []pageLoop                     `json:"loops"`
	Sources map[string]string              `json:"sources"`
	Code    []pageCode                     `json:"code"`
	Reasons map[remark.Reason]remark.Entry `json:"reasons"`
}

type pageLoop struct {
	remark.Loop
	End     int    `json:"end"`
	Summary string `json:"summary"`
	// Code has indices into page.Code.
	Code []int `json:"code"`
}

type pageCode struct {
	Name     string `json:"name"`
	Assembly bool   `json:"assembly"`
	Text     string `json:"text"`
}

func (r *Report) html(out *bytes.Buffer) error {
	p, err := r.page()
	if err != nil {
		return err
	}
	data, err := json.Marshal(p) // which escapes <, so that nothing can end the script element
	if err != nil {
		return err
	}
	// A browser hashes a script after it has made its line ends uniform.
	script := strings.ReplaceAll(pageScript, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	_, err = strings.NewReplacer(
		"{{hash}}", base64.StdEncoding.EncodeToString(hash[:]), "{{style}}", pageStyle, "{{script}}", script, "{{data}}", string(data),
	).WriteString(out, pageMarkup)
	return err
}

func (r *Report) page() (*page, error) {
	p := &page{Totals: r.totals(), Loops: []pageLoop{}, Sources: map[string]string{}, Reasons: map[remark.Reason]remark.Entry{}}
	indexes, numbers := map[string]*generated.Index{}, map[*generated.Piece]int{}
	for _, l := range r.Loops {
		if indexes[l.Package] == nil {
			index, err := generated.NewIndex(r.Generated[l.Package])
			if err != nil {
				return nil, fmt.Errorf("reading the code generated for %s: %w", l.Package, err)
			}
			indexes[l.Package] = index
		}
		shown := pageLoop{Loop: l, End: l.EndLine, Summary: l.Summary(), Code: []int{}}
		var pieces []*generated.Piece
		if l.Nest != 0 {
			pieces = indexes[l.Package].For(l.File, l.Nest, l.EndLine)
		} else if l.Status != remark.Unchanged {
			pieces = indexes[l.Package].For(l.File, l.Line, l.EndLine)
		}
		for _, piece := range pieces {
			if _, known := numbers[piece]; !known {
				numbers[piece], p.Code = len(p.Code), append(p.Code, pageCode{piece.Name, piece.Assembly, piece.Text()})
			}
			shown.Code = append(shown.Code, numbers[piece])
		}
		shown.File = remark.ShortPath(l.File, r.Dir)
		if l.Cause != nil {
			shown.Cause = &remark.Position{File: remark.ShortPath(l.Cause.File, r.Dir), Line: l.Cause.Line, Column: l.Cause.Column}
		}
		if _, known := p.Sources[shown.File]; !known {
			p.Sources[shown.File] = string(r.Sources[l.File])
		}
		if l.Reason != "" {
			p.Reasons[l.Reason] = l.Reason.Entry()
		}
		p.Loops = append(p.Loops, shown)
	}
	return p, nil
}
