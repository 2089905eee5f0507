package toolexec

import (
	"crypto/rand"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// install makes a file in one step, for the sake of other processes that read or make it at the same time.
func install(path string, create func(temporary string) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	temporary := fmt.Sprintf("%s.%s.tmp", path, rand.Text())
	err := create(temporary)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	_ = os.Remove(temporary) // it is gone, unless a step has failed or both names were links to one file
	return err
}

func installText(path string, text []byte, mode fs.FileMode) error {
	return install(path, func(temporary string) error { return os.WriteFile(temporary, text, mode) })
}
