package report

import (
	"bytes"
	"encoding/json"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sarifRoot   = "SRCROOT"
)

// The part of SARIF 2.1.0 that a report uses.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Bases      map[string]sarifArtifact `json:"originalUriBaseIds"`
		ColumnKind string                   `json:"columnKind"`
		Results    []sarifResult            `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID    remark.Reason `json:"id"`
		Short sarifMessage  `json:"shortDescription"`
		Full  sarifMessage  `json:"fullDescription"`
		Help  sarifMessage  `json:"help"`
	}
	sarifResult struct {
		RuleID    remark.Reason   `json:"ruleId"`
		RuleIndex int             `json:"ruleIndex"`
		Level     string          `json:"level"`
		Message   sarifMessage    `json:"message"`
		Locations []sarifLocation `json:"locations"`
		Related   []sarifLocation `json:"relatedLocations,omitempty"`
		Rank      float64         `json:"rank,omitempty"`
	}
	sarifMessage struct {
		Text string `json:"text"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact sarifArtifact `json:"artifactLocation"`
			Region   struct {
				Line   int `json:"startLine"`
				Column int `json:"startColumn,omitempty"`
			} `json:"region"`
		} `json:"physicalLocation"`
		Message sarifMessage `json:"message,omitzero"`
	}
	sarifArtifact struct {
		URI  string `json:"uri"`
		Base string `json:"uriBaseId,omitempty"`
	}
)

// sarif writes a result for each finding, with the reason as its rule.
func (r *Report) sarif(out *bytes.Buffer) error {
	root := r.root()
	run := sarifRun{
		Bases:      map[string]sarifArtifact{sarifRoot: {URI: strings.TrimSuffix(fileURI(root), "/") + "/"}},
		ColumnKind: "utf16CodeUnits", Results: []sarifResult{},
	}
	rules := []sarifRule{}
	for _, l := range r.findings() {
		index := slices.IndexFunc(rules, func(rule sarifRule) bool { return rule.ID == l.Reason })
		if index < 0 {
			entry := l.Reason.Entry()
			index, rules = len(rules), append(rules, sarifRule{
				l.Reason, plain("Loop is not vectorized: " + string(l.Reason)), plain(entry.Meaning), plain(entry.Advice),
			})
		}
		result := sarifResult{
			RuleID: l.Reason, RuleIndex: index, Level: "note", Message: plain(l.Function + ": " + l.Summary()), Rank: l.CPUPercent,
			Locations: []sarifLocation{r.location(root, l.Position())},
		}
		if l.Was != "" {
			result.Level = "error"
		}
		if l.Cause != nil {
			cause := r.location(root, *l.Cause)
			cause.Message = plain("This is in the way.")
			result.Related = []sarifLocation{cause}
		}
		run.Results = append(run.Results, result)
	}
	run.Tool.Driver = sarifDriver{"ninjago", r.Version, rules}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

// plain escapes what a viewer would take for a placeholder, such as {0}, or for a link, such as f[i](0).
func plain(text string) sarifMessage {
	text = strings.NewReplacer("{", "{{", "}", "}}", `\`, `\\`).Replace(text)
	if strings.Contains(text, "](") {
		text = strings.NewReplacer("[", `\[`, "]", `\]`).Replace(text)
	}
	return sarifMessage{text}
}

func (r *Report) location(root string, at remark.Position) (l sarifLocation) {
	l.Physical.Artifact.URI = fileURI(at.File)
	if path := remark.ShortPath(at.File, root); !filepath.IsAbs(path) {
		l.Physical.Artifact = sarifArtifact{(&url.URL{Path: filepath.ToSlash(path)}).String(), sarifRoot}
	}
	l.Physical.Region.Line, l.Physical.Region.Column = at.Line, r.column(at)
	return l
}

// column returns a position's column in UTF-16 code units, or 0 if its text is not at hand.
func (r *Report) column(at remark.Position) int {
	line := r.sourceLine(at)
	if at.Column < 1 || at.Column > len(line) {
		return 0
	}
	return 1 + len(utf16.Encode([]rune(strings.TrimPrefix(line[:at.Column-1], "\ufeff"))))
}

func fileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
