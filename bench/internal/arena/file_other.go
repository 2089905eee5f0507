//go:build !linux

package arena

import "os"

// anonymousFile returns a file that is gone once it is closed.
func anonymousFile() (*os.File, error) {
	file, err := os.CreateTemp("", "arena")
	if err != nil {
		return nil, err
	}
	return file, os.Remove(file.Name())
}
