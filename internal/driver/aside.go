package driver

import (
	"fmt"
	"os"
	"os/exec"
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
	cmd := exec.Command("go", "tool", "compile", "-o", filepath.Join(dir, "aside.a"), "-importcfg", config,
		"-p", listed.path(), "-lang", listed.language(r.release), fmt.Sprint("-std=", listed.Standard))
	cmd.Args = append(cmd.Args, r.compilerFlags(r.policy(listed))...)
	cmd.Env = append(cmd.Environ(), "GOOS="+r.target.GOOS, "GOARCH="+r.target.GOARCH)
	return gocmd.CompileAside(cmd, dir, args)
}
