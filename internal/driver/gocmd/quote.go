package gocmd

import (
	"fmt"
	"strings"
)

const spaces = " \t\r\n"

// SplitQuoted splits a list as the go command does in GOFLAGS, -toolexec and -gcflags:
// at spaces, except in a field that is wholly inside quotes. There are no escapes.
func SplitQuoted(list string) ([]string, error) {
	var fields []string
	for {
		list = strings.TrimLeft(list, spaces)
		if list == "" {
			return fields, nil
		}
		var field string
		if quote := list[:1]; quote == `"` || quote == "'" {
			var closed bool
			if field, list, closed = strings.Cut(list[1:], quote); !closed {
				return nil, fmt.Errorf("unterminated %s string", quote)
			}
		} else if end := strings.IndexAny(list, spaces); end >= 0 {
			field, list = list[:end], list[end:]
		} else {
			field, list = list, ""
		}
		fields = append(fields, field)
	}
}

// JoinQuoted is the inverse of SplitQuoted.
func JoinQuoted(fields ...string) (string, error) {
	quoted := make([]string, len(fields))
	for i, field := range fields {
		switch {
		case field != "" && !strings.ContainsAny(field, spaces) && field[0] != '"' && field[0] != '\'':
			quoted[i] = field
		case !strings.Contains(field, "'"):
			quoted[i] = "'" + field + "'"
		case !strings.Contains(field, `"`):
			quoted[i] = `"` + field + `"`
		default:
			return "", fmt.Errorf("the go command cannot be given %s, which has a space and both kinds of quote", field)
		}
	}
	return strings.Join(quoted, " "), nil
}
