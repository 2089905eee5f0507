// Command array-kmeans clusters the rows of a float64 matrix in a .npy file and
// prints the centers.
//
//	array-kmeans [-k clusters] points.npy
package main

import (
	"flag"
	"fmt"
	"log"
	"os"

	"github.com/ninjago-dev/ninjago/runtime/array"
	"github.com/ninjago-dev/ninjago/runtime/array/npy"
)

const maxRounds = 100

// cluster runs Lloyd's algorithm, starting from k evenly spaced points.
func cluster(points array.Array2[float64], k int) array.Array2[float64] {
	n := points.Dim(0)
	seeds := make(array.List, k)
	for c := range seeds {
		seeds[c] = c * (n / k)
	}
	centers := points.Gather(seeds, array.Whole())

	// The axes of offsets are point, center and coordinate. It is never stored.
	offsets := array.Sub(array.Spread(points, 1, k), array.Spread(centers, 0, n))
	nearest := array.MinLocAlong(array.DotAlong(offsets, offsets, 2), 1)

	labels := array.New1[int](n)
	for range maxRounds {
		labels.Assign(nearest)
		before := centers.Clone()
		for c := range k {
			var members array.List
			for i, label := range labels.All() {
				if label == c {
					members = append(members, i[0])
				}
			}
			if len(members) > 0 {
				sum := array.SumAlong(points.Gather(members, array.Whole()), 0)
				centers.Row(c).Assign(array.Div(sum, array.Scalar(sum, float64(len(members)))))
			}
		}
		if array.All(array.Equal(centers, before)) {
			break
		}
	}
	return centers
}

func run(path string, k int) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	points, err := npy.Read2[float64](file)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if k < 1 || k > points.Dim(0) {
		return fmt.Errorf("cannot make %d clusters of %d points", k, points.Dim(0))
	}
	fmt.Printf("%.4g\n", cluster(points, k))
	return nil
}

func main() {
	log.SetFlags(0)
	k := flag.Int("k", 2, "number of clusters")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: array-kmeans [-k clusters] points.npy")
	}
	if err := run(flag.Arg(0), *k); err != nil {
		log.Fatal(err)
	}
}
