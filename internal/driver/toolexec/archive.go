package toolexec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

// A compiled package is a Unix archive: a magic line, then members that each have a header and an even length.
const (
	archiveMagic = "!<arch>\n"
	headerSize   = 60
)

// member is a file in an archive. Its name has at most 16 bytes.
type member struct {
	name string
	data []byte
}

func appendMembers(archive string, members []member) error {
	if len(members) == 0 {
		return nil
	}
	var tail bytes.Buffer
	for _, m := range members {
		// Name, time, owner, group, mode and size.
		fmt.Fprintf(&tail, "%-16s%-12d%-6d%-6d%-8o%-10d`\n", m.name, 0, 0, 0, 0o644, len(m.data))
		tail.Write(m.data)
		if len(m.data)%2 != 0 {
			tail.WriteByte(0)
		}
	}
	file, err := os.OpenFile(archive, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = tail.WriteTo(file)
	return errors.Join(err, file.Close())
}

// findMember returns the contents of the member called name, or nil if the archive has none.
func findMember(archive io.ReaderAt, name string) ([]byte, error) {
	var header [headerSize]byte
	for offset := int64(len(archiveMagic)); ; {
		if _, err := archive.ReadAt(header[:], offset); err == io.EOF {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		size, err := strconv.ParseInt(strings.TrimSpace(string(header[48:58])), 10, 64)
		if err != nil || size < 0 {
			return nil, errors.New("damaged archive")
		}
		offset += headerSize
		if strings.TrimSpace(string(header[:16])) == name {
			return io.ReadAll(io.NewSectionReader(archive, offset, size))
		}
		offset += size + size%2
	}
}

func readMember(archive, name string) ([]byte, error) {
	file, err := os.Open(archive)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	data, err := findMember(file, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", archive, err)
	}
	return data, nil
}
