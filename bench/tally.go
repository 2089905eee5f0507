package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ninjago-dev/ninjago/bench/internal/count"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
)

// moreElements is the difference between the two lengths of a single loop. Every unrolling of 2ⁿ or 3·2ⁿ
// elements divides it, so both lengths leave the same remainder.
const moreElements = 3 << 11

// tally is what one build executes for a row.
type tally struct {
	perElement float64
	loops      []count.Profile
}

// stackAccesses returns the most that one hot loop of a kernel has.
func (t tally) stackAccesses() (most int) {
	for _, loop := range t.loops {
		if strings.Contains(loop[0].Function, "_kernel") {
			most = max(most, loop.StackAccesses())
		}
	}
	return most
}

// count passes each row that the flags select to show, with a tally for each peer.
func (c *census) count(table []kernel.Kernel, peers []measure.Peer, show func(row, []tally)) (err error) {
	var workers []*count.Worker
	defer func() {
		for _, w := range workers {
			err = errors.Join(err, w.Close())
		}
	}()
	for _, peer := range peers {
		w, err := c.emulator.Start(peer.Binaries[0], c.arena)
		if err != nil {
			return err
		}
		workers = append(workers, w)
	}
	for _, k := range table {
		for _, e := range k.Extents {
			if !c.selectsRow(k, e) {
				continue
			}
			tallies, err := c.tally(k, e, peers, workers)
			if err != nil {
				return fmt.Errorf("%s, n = %d: %w", k.Name, e.N, err)
			}
			show(row{kernel: k, extent: e}, tallies)
		}
	}
	return nil
}

// tally counts a single loop at two lengths, whose difference leaves out all but the loop. A nest is counted whole.
func (c *census) tally(k kernel.Kernel, e kernel.Extent, peers []measure.Peer, workers []*count.Worker) ([]tally, error) {
	profiles, err := c.call(k, e, peers, workers)
	if err != nil {
		return nil, err
	}
	before, elements := make([]count.Profile, len(peers)), e.Work
	if e.N == e.Work {
		// The first call has paid for what happens once, such as the growth of the stack.
		if before, err = c.call(k, e, peers, workers); err != nil {
			return nil, err
		}
		e.N, e.Len, elements = e.N+moreElements, e.Len+moreElements, moreElements
		if profiles, err = c.call(k, e, peers, workers); err != nil {
			return nil, err
		}
	}
	var tallies []tally
	for i, p := range profiles {
		t := tally{float64(p.Total()-before[i].Total()) / float64(elements), p.HotLoops()}
		if t.perElement <= 0 {
			return nil, fmt.Errorf("%s does no more for %d more elements", peers[i].Name, elements)
		}
		tallies = append(tallies, t)
	}
	return tallies, nil
}

// call runs a kernel once in each worker. It fails if their outputs differ.
func (c *census) call(k kernel.Kernel, e kernel.Extent, peers []measure.Peer, workers []*count.Worker) ([]count.Profile, error) {
	loaded, err := c.arena.Load(k, e)
	if err != nil {
		return nil, err
	}
	profiles := make([]count.Profile, len(workers))
	for i, w := range workers {
		if profiles[i], err = w.Count(loaded); err != nil {
			return nil, err
		}
		if err := measure.Agree(loaded, peers[i], peers[0], i == 0); err != nil {
			return nil, err
		}
	}
	return profiles, nil
}
