package policy

import (
	"bytes"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/source"
)

const arrayPath = "github.com/ninjago-dev/ninjago/runtime/array"

// Package is what the flags select packages by.
type Package struct {
	Path     string // the import path
	Standard bool
	Main     bool // it is in a main module
}

// Target returns the machine that the go command's variables describe.
func Target(getenv func(string) string) option.Target {
	target := option.Target{GOOS: getenv("GOOS"), GOARCH: getenv("GOARCH"), Release: getenv("GOVERSION")}
	if target.GOARCH == "amd64" {
		level, _ := strconv.Atoi(strings.TrimPrefix(getenv("GOAMD64"), "v"))
		target.AMD64Level = max(level, 1)
	}
	return target
}

// Config returns the settings for pkg. Its files need not have been parsed.
func (o *Options) Config(pkg Package, files []*source.File, target option.Target) option.Config {
	cfg := o.Base
	cfg.Target = target
	if !cfg.ForceStrict {
		cfg.FP, cfg.FPImplied = o.defaultFP(pkg, files)
	}
	return cfg
}

func (o *Options) defaultFP(pkg Package, files []*source.File) (_ option.FP, implied bool) {
	for _, rule := range slices.Backward(o.Rules) {
		if rule.Pattern.Match(pkg) {
			return rule.FP, false
		}
	}
	if pkg.Main && o.MainFP != option.Strict {
		return o.MainFP, false
	}
	// The imports of its tests must not change what a package computes.
	own := slices.DeleteFunc(slices.Clone(files), func(f *source.File) bool { return strings.HasSuffix(f.Name, "_test.go") })
	if len(own) == 0 {
		own = files
	}
	if slices.ContainsFunc(own, importsArray) {
		return option.FMA, true
	}
	return option.Strict, false
}

func importsArray(file *source.File) bool {
	if !bytes.Contains(file.Text, []byte(arrayPath)) {
		return false
	}
	syntax, err := parser.ParseFile(token.NewFileSet(), file.Name, file.Text, parser.ImportsOnly|parser.SkipObjectResolution)
	if err != nil {
		return false
	}
	for _, spec := range syntax.Imports {
		if path, _ := strconv.Unquote(spec.Path.Value); path == arrayPath {
			return true
		}
	}
	return false
}
