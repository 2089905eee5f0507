package sample

import "runtime"

func axpy(y, x []float64) {
	for i := range x {
		y[i] += 2 * x[i]
	}
}

// Run prints what a loop computes, and where it panics when y is too short.
// It imports only the runtime, which keeps builds with unusual flags short.
func Run() {
	x, y := make([]float64, 1000), make([]float64, 1000)
	for i := 0; i < len(x); i++ {
		x[i] = float64(i) / 3
	}
	axpy(y, x)
	defer func() {
		println("sample:", recover().(error).Error(), int(y[1]*1e6), int(y[899]*1e6), int(y[999]*1e6))
		callers := make([]uintptr, 8)
		frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers)])
		for more := true; more; {
			var frame runtime.Frame
			frame, more = frames.Next()
			if len(frame.Function) < 8 || frame.Function[:8] != "runtime." {
				println(frame.Function, frame.File, frame.Line)
			}
		}
	}()
	axpy(y[:900], x)
}
