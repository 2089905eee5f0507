package loops

import "cases/rig"

// prefixes has no check on v. Only the slice expression keeps it in range, and that is behind a test.
func prefixes(n int, y, x []float64) {
	for i := 0; i < n; i++ { // want tiled; cost: unchanged outer-loop
		for k := 0; k < n; k++ { // want tiled; cost: unchanged outer-loop
			if i+k < len(x) {
				for _, v := range x[:i+k] { // want tiled
					for j := range y { // want tiled
						y[j] += v
					}
				}
			}
		}
	}
}

// corner and band have loops that hardly ever run, and that a nest would run for every element.
func corner(n, repeats int, y, x []float64) {
	for i := 0; i < n; i++ { // want tiled
		for j := 0; j < n; j++ { // want tiled
			if i+j < 0 {
				for range repeats { // want tiled
					y[i*n+j] += x[j]
				}
			}
		}
	}
}

func band(n, width, repeats int, y, x []float64) {
	for i := 0; i < n; i++ { // want tiled
		for j := 0; j < n; j++ { // want tiled
			if i-j < width && j-i < width {
				for range repeats { // want tiled
					y[i*n+j] += x[j]
				}
			}
		}
	}
}

func TileLoopsInBranches() {
	const n, forever = 37, 1<<31 - 1
	y, x := atPageEnd[float64](n*n, true, 1), atPageEnd[float64](n, true, 2)
	prefixes(n, y[:n], x)
	corner(n, forever, y, x)
	band(n, 0, forever, y, x)
	band(n, n/2, 3, y, x)
	rig.Note(y)
}
