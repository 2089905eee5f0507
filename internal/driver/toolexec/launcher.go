package toolexec

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/ninjago-dev/ninjago/internal/driver/gocmd"
)

// The go command puts arguments that are too long for the system in a response file, but only for a program that has
// the name of one of its tools. So the -toolexec of a ninjago command is a launcher: ninjago under such a name.
//
// It has to outlive the ninjago command, which becomes the go command. It is kept in Go's build cache,
// because every build can write there, and go runs programs from there itself.
const launcherName = "compile"

// launcher returns the path of a launcher for the executable self, and makes it if need be.
func (h *Hook) launcher(cache, self string) (string, error) {
	if _, err := gocmd.JoinQuoted(cache); err != nil {
		return "", err
	}
	if runtime.GOOS == "linux" && len(h.Chain) == 0 {
		// Without a shell, or where the cache may hold no programs, a link still works.
		if path, err := scriptTo(cache, self); err == nil {
			return path, nil
		}
	}
	path := launcherPath(cache, self)
	if IsSelf(path) {
		return path, nil
	}
	return path, install(path, func(temporary string) error { return linkTo(self, temporary) })
}

func launcherPath(cache, content string) string {
	path := filepath.Join(cache, "ninjago", digest(content), launcherName)
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	return path
}

// scriptTo returns a launcher that passes to self only the steps that need it.
//
// Most steps of a cold build are for the standard library and need nothing from ninjago, which takes three times as
// long to start as a shell. This is only for Linux: the shell of macOS drops DYLD_ variables.
func scriptTo(cache, self string) (string, error) {
	const shell = "/bin/sh"
	quoted := "'" + strings.ReplaceAll(self, "'", `'\''`) + "'"
	script := fmt.Sprintf("#!%s\n"+`case "$*" in @* | *"/link "* | *" %s"*) exec %s "$@"; esac; shift; exec "$@"`+"\n", shell, markFlag, quoted)
	path := launcherPath(cache, script)
	if text, _ := os.ReadFile(path); string(text) != script {
		if err := installText(path, []byte(script), 0o777); err != nil {
			return "", err
		}
	}
	if _, err := exec.LookPath(shell); err != nil {
		return "", err
	}
	return exec.LookPath(path)
}

// linkTo gives self another name. Windows allows few users a symbolic link, and a hard one only within a volume.
func linkTo(self, path string) error {
	if os.Symlink(self, path) == nil || os.Link(self, path) == nil {
		return nil
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	return os.WriteFile(path, program, 0o777)
}
