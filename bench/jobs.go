package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ninjago-dev/ninjago/bench/internal/arena"
	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
	"github.com/ninjago-dev/ninjago/bench/internal/measure"
	"github.com/ninjago-dev/ninjago/bench/internal/toolchain"
	"github.com/ninjago-dev/ninjago/bench/jobs"
)

// The targets for whole jobs.
const (
	minJobs         = 2    // over go build: their mean
	minAnyJob       = 0.97 // of go build
	minOfAssembly   = 1    // the mean of gonum's jobs, against gonum with its assembly
	maxBinaryGrowth = 15   // percent
)

// A sample is long enough to hold a short job's share of garbage collection.
var jobPlan = measure.Plan{Sample: 20 * time.Millisecond, Budget: 500 * time.Millisecond}

// jobs measures whole calls into public modules.
func (b *bench) jobs() error {
	ways := append(b.bothWays("-tags=noasm"), goBuild{name: "asm", build: b.tools.Go, match: arena.Rounded})
	ways[1].flags = append(slices.Clip(ways[1].flags), "--scope=all")
	peers, err := b.goPeers("jobs", 1, ways)
	if err != nil {
		return err
	}
	env, err := b.samples(jobs.Photo, jobs.Music)
	if err != nil {
		return err
	}
	for i := range peers {
		peers[i].Env = env
	}
	fmt.Println("Milliseconds for a job on one thread. go and ninjago have -tags=noasm; asm is gonum's default.")
	fmt.Printf("%-16s %8s %8s %8s %8s %8s\n", "job", "go", "ninjago", "vs go", "asm", "vs asm")
	var (
		vsGo, vsAssembly []float64
		worst            lowest
	)
	err = b.race(jobs.Table(), peers, jobPlan, func(r row) {
		const ms = float64(time.Millisecond)
		fmt.Printf("%-16s %8.3f %8.3f %7.2fx", r.kernel.Name, r.times[0]/ms, r.times[1]/ms, r.speedUp())
		if vsGo = append(vsGo, r.speedUp()); worst.row == "" || r.speedUp() < worst.ratio {
			worst = lowest{r.speedUp(), r.kernel.Name}
		}
		if slices.ContainsFunc(jobs.Gonum, func(k kernel.Kernel) bool { return k.Name == r.kernel.Name }) {
			vsAssembly = append(vsAssembly, r.times[2]/r.times[1])
			fmt.Printf(" %8.3f %7.2fx", r.times[2]/ms, r.times[2]/r.times[1])
		}
		fmt.Println()
	})
	if err != nil || vsGo == nil {
		return err
	}
	b.atLeast("geometric mean of whole jobs", measure.Geomean(vsGo), minJobs)
	b.atLeast("slowest job ("+worst.row+")", worst.ratio, minAnyJob)
	if vsAssembly != nil {
		b.atLeast("geometric mean of gonum's jobs against its assembly", measure.Geomean(vsAssembly), minOfAssembly)
	}
	return b.judgeGrowth(peers[0].Binaries[0], peers[1].Binaries[0])
}

// samples returns the environment that tells a worker where some files are.
func (b *bench) samples(list ...jobs.Sample) (env []string, err error) {
	for _, s := range list {
		cmd := exec.Command("go", "list", "-m", "-f={{.Dir}}", s.Module)
		cmd.Dir = b.tools.Root
		dir, err := toolchain.Output(cmd)
		if err != nil {
			return nil, err
		}
		env = append(env, s.Variable+"="+filepath.Join(strings.TrimSpace(string(dir)), s.File))
	}
	return env, nil
}

func (b *bench) judgeGrowth(plain, optimized string) error {
	before, err := os.Stat(plain)
	if err != nil {
		return err
	}
	after, err := os.Stat(optimized)
	if err != nil {
		return err
	}
	fmt.Printf("The binary has %d kB from go build, and %d kB from ninjago.\n", before.Size()/1000, after.Size()/1000)
	b.atMost("growth of the binary", 100*(float64(after.Size())/float64(before.Size())-1), maxBinaryGrowth, "%")
	return nil
}
