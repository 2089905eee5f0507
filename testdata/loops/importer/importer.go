package importer

import "cases/library"

// The library needs packages cmp and math, which this one does not import.
func LibraryHasOtherImports(y []float64, a float64) {
	for i := range y { // want vectorized
		y[i] = library.Least(library.Radians(y[i]), a)
	}
}
