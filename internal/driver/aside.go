package driver

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// compileAside is the source.Compiler of a package. It passes the flags of a build that have a bearing on arithmetic.
func (r *reporter) compileAside(listed *listedPackage, dir string, args []string) ([]byte, error) {
	var imports []byte
	for spelt, path := range listed.ImportMap {
		imports = fmt.Appendf(imports, "importmap %s=%s\n", spelt, path)
	}
	for path, archive := range r.archives {
		if archive != "" {
			imports = fmt.Appendf(imports, "packagefile %s=%s\n", path, archive)
		}
	}
	config := filepath.Join(dir, "importcfg")
	if err := os.WriteFile(config, imports, 0o666); err != nil {
		return nil, err
	}
	compiler := gocmd.Tool{Path: "compile", Release: r.target.Release, Env: []string{"GOOS=" + r.target.GOOS, "GOARCH=" + r.target.GOARCH}}
	flags := []string{
		"-o", filepath.Join(dir, "aside.a"), "-importcfg", config,
		"-p", listed.path(), "-lang", listed.language(r.target.Release), fmt.Sprint("-std=", listed.Standard),
	}
	return compiler.CompileAside(dir, append(flags, r.compilerFlags(r.policy(listed))...), args)
}
