// Package library has small functions for the loops of another package to expand.
package library

import (
	"cmp"
	"container/ring"
	"math"

	"cases/library/remote"
)

type Point struct{ x, y float32 }

func At(x, y float32) Point         { return Point{x, y} }
func (p Point) Minus(q Point) Point { return Point{p.x - q.x, p.y - q.y} }
func (p Point) Reach() float32      { return max(abs(p.x), abs(p.y)) }

func abs(v float32) float32 { return float32(math.Abs(float64(v))) }

//ninjago:fp fma
func Axpy(a, x, y float64) float64 { return a*x + y }

type Timed struct {
	history ring.Ring
	count   int64
}

func NewTimed(count int64) *Timed { return &Timed{count: count} }
func (t *Timed) Count() int64     { return t.count }

var offset int64 = 5

func Offset() int64 { return offset }

// The types of these come from a package that the importer lacks.

func Gain() remote.Gain   { return 0.1 }
func Level() remote.Level { return 200 }

type Pixel struct{ Level remote.Level }

func (p Pixel) Brighter() Pixel { p.Level += 200; return p }

type (
	near  struct{ remote.Tag }
	inner struct{ ID int32 }
	outer struct{ inner }
	far   struct{ outer }
	// Tagged has the field ID twice, and the one in remote.Tag wins.
	Tagged struct {
		*near
		far
	}
)

func NewTagged(id int32) *Tagged  { return &Tagged{near: &near{remote.Tag{ID: id}}} }
func (t *Tagged) Identity() int32 { return t.ID }

// Triple is a vector whose methods loop.
type Triple [3]float32

var Drift = Triple{1, 2, 0.5}

func (t Triple) Drifted(by float32) Triple {
	for i, v := range Drift {
		t[i] += float32(v * by)
	}
	return t
}

func (t *Triple) Largest() float32 {
	largest := t[0]
	for i := 1; i < len(t); i++ {
		if t[i] > largest {
			largest = t[i]
		}
	}
	return largest
}

func Least[T cmp.Ordered](x, y T) T { return min(x, y) }

func Radians(degrees float64) float64 { return math.Min(degrees*(math.Pi/180), math.MaxFloat32) }
