// Package pad moves the code of a package that imports it, by a distance chosen at build time.
//
// The linker lays out packages in the order of their imports, so this must be the last one. The
// assembler's symbols PAD4, PAD8, PAD16 and PAD32 each add so many bytes.
package pad

func pad()

// The call keeps the linker from dropping the padding.
func init() { pad() }
