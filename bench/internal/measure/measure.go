// Package measure checks that peers agree on a kernel, and times them in interleaved rounds.
package measure

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/worker"
)

// Peer is one column of a table: one way to build the kernels.
type Peer struct {
	Name string
	// Binaries are variants of the build, and Combine makes one time of theirs.
	Binaries []string
	Combine  func([]float64) float64
	// Match is how closely its outputs must agree with those of the first peer.
	Match arena.Match
	// Env is added to the environment of its processes.
	Env []string
	// MaxN, unless it is 0, is the largest N at which it runs. Beyond that its time is NaN.
	MaxN int
}

// Plan is how long to measure.
type Plan struct {
	Sample time.Duration // the length that one timing aims for
	Budget time.Duration // rounds go on for this long at each extent
}

const minRounds = 5

// Session is a set of running peers.
type Session struct {
	arena    *arena.Arena
	peers    []Peer
	variants []*variant
}

// variant is one binary of a peer, and its state in the present case.
type variant struct {
	peer    int
	process *worker.Process
	times   int     // calls in one timing
	best    float64 // nanoseconds a call
}

// Start runs the peers on a new arena whose operands start skew elements past a cache line.
func Start(peers []Peer, skew int) (*Session, error) {
	a, err := arena.New(skew)
	if err != nil {
		return nil, err
	}
	s := &Session{arena: a, peers: peers}
	for i, peer := range peers {
		for _, binary := range peer.Binaries {
			process, err := worker.Start([]string{binary}, a.File, peer.Env...)
			if err != nil {
				return nil, errors.Join(err, s.Close())
			}
			s.variants = append(s.variants, &variant{peer: i, process: process})
		}
	}
	return s, nil
}

// Close ends the peers.
func (s *Session) Close() error {
	var err error
	for _, v := range s.variants {
		err = errors.Join(err, v.process.Close())
	}
	return errors.Join(err, s.arena.Close())
}

// Measure returns each peer's nanoseconds for a unit of work. It fails if their outputs differ.
func (s *Session) Measure(k kernel.Kernel, e kernel.Extent, plan Plan) ([]float64, error) {
	c, err := s.arena.Load(k, e)
	if err != nil {
		return nil, err
	}
	running := slices.DeleteFunc(slices.Clone(s.variants), func(v *variant) bool {
		limit := s.peers[v.peer].MaxN
		return limit != 0 && e.N > limit
	})
	if err = s.verify(c, running); err == nil {
		err = race(c, running, plan)
	}
	if err != nil {
		return nil, fmt.Errorf("%s, n = %d: %w", k.Name, e.N, err)
	}
	byPeer := make([][]float64, len(s.peers))
	for _, v := range running {
		byPeer[v.peer] = append(byPeer[v.peer], v.best/float64(e.Work))
	}
	times := make([]float64, len(s.peers))
	for i, peer := range s.peers {
		times[i] = math.NaN()
		if len(byPeer[i]) > 0 {
			times[i] = peer.Combine(byPeer[i])
		}
	}
	return times, nil
}

// verify runs each variant once from the same contents. That also maps the pages into its process.
func (s *Session) verify(c *arena.Case, variants []*variant) error {
	for i, v := range variants {
		v.times, v.best = 1, math.Inf(1)
		if err := v.sample(c); err != nil {
			return err
		}
		if err := Agree(c, s.peers[v.peer], s.peers[0], i == 0); err != nil {
			return err
		}
	}
	if c.Compare(arena.Exact) == nil {
		return errors.New("the kernel changes neither W nor Result, so there is nothing to compare")
	}
	return nil
}

// Agree keeps the outputs that the first run of a case has left, or compares those of a later one
// with them. Then it restores the contents.
func Agree(c *arena.Case, peer, reference Peer, first bool) error {
	if first {
		c.Keep()
	} else if err := c.Compare(peer.Match); err != nil {
		return fmt.Errorf("%s differs from %s: %w", peer.Name, reference.Name, err)
	}
	c.Reset()
	return nil
}

// race finds each variant's best time. Interference only ever adds time, hence the minimum.
func race(c *arena.Case, variants []*variant, plan Plan) error {
	for _, v := range variants {
		if err := v.calibrate(c, plan.Sample); err != nil {
			return err
		}
	}
	start := time.Now()
	for round := 0; round < minRounds || time.Since(start) < plan.Budget; round++ {
		// A new order each round, so that nobody always inherits the same peer's cache.
		for _, i := range rand.Perm(len(variants)) {
			if err := variants[i].sample(c); err != nil {
				return err
			}
		}
	}
	return c.CheckDrift()
}

// calibrate raises the number of calls until they fill a sample.
func (v *variant) calibrate(c *arena.Case, sample time.Duration) error {
	for {
		fit := int(float64(sample) / max(v.best, 1))
		if fit < 2*v.times {
			return nil
		}
		// Forget the last timing: it was too short for the clock.
		v.times, v.best = fit, math.Inf(1)
		if err := v.sample(c); err != nil {
			return err
		}
	}
}

func (v *variant) sample(c *arena.Case) error {
	taken, err := v.process.Run(c.Kernel.Name, c.Layout, v.times)
	v.best = min(v.best, float64(taken)/float64(v.times))
	return err
}

// FasterHalf returns the geometric mean of the smaller half of the times. A few layouts of any loop
// defeat the branch predictor and run twice as long, while a real cost shows in all of them.
func FasterHalf(times []float64) float64 {
	return Geomean(slices.Sorted(slices.Values(times))[:(len(times)+1)/2])
}

// Geomean returns the geometric mean.
func Geomean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
