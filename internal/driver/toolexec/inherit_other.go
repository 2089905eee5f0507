//go:build !unix

package toolexec

import (
	"errors"
	"os"
)

func inheritableFile(string) (*os.File, error) {
	return nil, errors.New("on this system a process inherits only its standard streams")
}
