package loops

import (
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"cases/rig"
)

var endlessSum int64

// EndlessKernel would run for centuries. The case ends only if the scheduler and the collector can stop it.
//
//rig:alone
func EndlessKernel() {
	runtime.GOMAXPROCS(1)
	var started atomic.Bool
	go func() {
		started.Store(true)
		var sum int64
		for i := range int64(math.MaxInt64 - 1) { // want vectorized
			sum += i * i
		}
		endlessSum = sum
	}()
	for range 3 { // want unchanged call
		time.Sleep(time.Millisecond)
		runtime.GC()
	}
	rig.Require(started.Load(), "the loop never began")
}
