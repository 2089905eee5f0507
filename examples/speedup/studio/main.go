// Studio is an ordinary Go program that runs the image, audio and matrix loops of loops.go.
// For each it prints a name, the nanoseconds of its fastest run and a hash of its output.
package main

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"log"
	"math/rand/v2"
	"time"
)

const (
	width, height = 317, 181
	samples       = 2205
	order         = 151
)

func main() {
	random := rand.New(rand.NewPCG(1, 2))
	pixel := func() uint8 { return uint8(random.Uint32()) }

	day, night := generate(4*width*height, pixel), generate(4*width*height, pixel)
	measure("blend-images", len(day), func(out []uint8) { blend(out, day, night) })

	grey := generate(width*height, random.Float32)
	measure("sharpen-image", len(grey), func(out []float32) { sharpen(out, grey, width, height) })

	tracks := generate(8, func() []float32 { return generate(samples, random.Float32) })
	gains := generate(len(tracks), random.Float32)
	measure("mix-audio", samples, func(out []float32) { mix(out, tracks, gains) })

	a, b := generate(order*order, random.NormFloat64), generate(order*order, random.NormFloat64)
	measure("matrix-product", len(a), func(out []float64) { multiply(out, a, b, order) })
}

func generate[T any](n int, next func() T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = next()
	}
	return values
}

// measure repeats a job that writes n elements, and prints its line.
func measure[T uint8 | float32 | float64](name string, n int, job func(out []T)) {
	const budget = 200 * time.Millisecond
	out, fastest := make([]T, n), time.Hour
	for begin := time.Now(); time.Since(begin) < budget; {
		start := time.Now()
		job(out)
		fastest = min(fastest, time.Since(start))
	}
	hash := sha256.New()
	if err := binary.Write(hash, binary.LittleEndian, out); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %d %x\n", name, fastest, hash.Sum(nil))
}
