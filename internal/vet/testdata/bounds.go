package main

import (
	"log"
	"unsafe"

	"github.com/ninjago-dev/ninjago/runtime/array"
)

// The test calls each function. Those with a want must panic, and the others must not.

func Inclusive(x []int) {
	for i := 0; i <= len(x); i++ {
		x[i] = 1 // want `x[i] is out of range in the last iteration, when i is len(x): end the loop sooner` fix
	}
}

func Next(x []int) {
	for i := range x {
		x[i] = x[i+1] // want `x[i+1] is out of range in the last iteration, when i+1 is len(x)`
	}
}

func Previous(x []int) {
	for i := range len(x) {
		x[i] -= x[i-1] // want `x[i-1] is out of range in the first iteration, when i-1 is -1: start the loop later`
	}
}

func Down(x []int) {
	for i := len(x); i > 0; i-- {
		x[i] = 0 // want `first iteration, when i is len(x)`
	}
}

func DownTooFar(x []int) {
	for i := len(x) - 1; 0 <= i; i-- {
		k := i - 1
		x[k] = 0 // want `last iteration, when k is -1` fix
	}
}

func Made(x []int) {
	n := len(x)
	y := make([]int, n-1)
	for i := 0; i <= n; i++ {
		y[i] = i // want `when i is len(y)+1`
	}
}

func Cut(x []int) {
	x = x[:4]
	tail := x[1:]
	for i := 0; i < len(tail)+1; i++ {
		tail[i] = 0 // want `when i is len(tail)`
	}
}

func Fixed([]int) {
	var a [8]int
	for i := range 9 {
		a[i] = i // want `when i is len(a)`
	}
}

type grid struct{ rows [][]int }

func Field(x []int) {
	g := &grid{[][]int{x}}
	for i := range g.rows {
		for j := 0; j <= len(g.rows[i]); j++ {
			g.rows[i][j]++ // want `when j is len(g.rows[i])` fix
		}
	}
}

func Outer(x []int) {
	rows := [][]int{x, x}
	for i := 0; i < 3; i++ {
		for j := range x {
			rows[i][j] = 0 // want `rows[i] is out of range`
		}
	}
}

func Axis(x []int) {
	a := array.New2[int](len(x), 3)
	for j := 0; j <= a.Dim(1); j++ {
		a.Set(0, j, 1) // want `when j is a.Dim(1)` fix
	}
}

func Guarded(x []int) {
	for i := range x {
		if i+1 < len(x) && x[i+1] > 0 {
			x[i] = x[i+1]
		}
		if i == 0 {
			continue
		}
		x[i] = x[i-1]
	}
}

func Leaves(x []int) {
	for i := 0; i <= len(x); i++ {
		if x[i] == 0 {
			return
		}
	}
}

func Exits(x []int) {
	for i := range x[:0] {
		if i == 0 {
			log.Fatal()
		}
		x[i] = x[i-1]
	}
}

func Grows(x []int) {
	n := len(x)
	for i := 0; i <= n; i++ {
		x = append(x, 0)
		x[i] = 1
	}
}

func GrowsElsewhere(x []int) {
	y, n := make([]int, 2), 2
	grow := func() { y = append(y, 0) }
	p := &n
	z := make([]int, n)
	*p = 1
	for i := 0; i <= 2; i++ {
		grow()
		y[i] = 1
	}
	for i := 0; i <= n; i++ {
		z[i] = 1
	}
}

func Stale(x []int) {
	n := len(x)
	x = append(x, 0)
	for i := 0; i <= n; i++ {
		x[i] = 1
	}
}

func Steps(x []int) {
	for i := 0; i < len(x); i++ {
		x[i] = x[i+1]
		i++
	}
	for i := 0; i < len(x); i += 2 {
		x[i] = x[i+1]
	}
}

func Triangle(x []int) {
	for i := 0; i <= len(x); i++ {
		for j := i; j < len(x); j++ {
			x[j] += x[i]
		}
	}
}

func Wraps([]int) {
	var table [256]int
	for i := range 256 {
		table[byte(i)+1] = table[byte(i+1)]
	}
}

func NotEvaluated([]int) {
	var a [2][2]int
	m := map[int]int{}
	for i := range 3 {
		m[i-1] = len(a[i])
		for range a[i] {
		}
	}
	for i := 5; i < 5; i++ {
		a[i][0] = 0
	}
}

func OtherPlatform([]int) {
	var word [unsafe.Sizeof(0)]byte
	if len(word) == 16 {
		for i := range 16 {
			word[i] = 0
		}
	}
}

func Runes([]int) {
	s := "é"
	for i := range s {
		_ = s[i+1]
	}
}
