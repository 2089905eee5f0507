package importer

import (
	element "cases/library/aliases"
	slice "cases/library/aliases"
)

// Each conversion is the one use of an import, so it must stay in the text.
func BytesByAnotherName(x []uint8) (sum int) {
	s := string(x)
	for _, c := range slice.Bytes(s) { // want unchanged unsupported-expression
		sum += int(c)
	}
	for _, c := range []element.Byte(s) { // want unchanged unsupported-expression
		sum += int(c)
	}
	for _, c := range []uint8(s) { // want vectorized
		sum += int(c)
	}
	return sum
}
