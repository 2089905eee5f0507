package jobs

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/bench/internal/kernel"
)

// BenchmarkJobs is for profiles: ninjago test -tags=noasm -bench=Jobs/mp3 -cpuprofile=cpu.out ./jobs
func BenchmarkJobs(b *testing.B) {
	for _, s := range []Sample{Photo, Music} {
		dir, err := exec.Command("go", "list", "-m", "-f={{.Dir}}", s.Module).Output()
		if err != nil {
			b.Fatal(err)
		}
		b.Setenv(s.Variable, filepath.Join(strings.TrimSpace(string(dir)), s.File))
	}
	for _, k := range Table() {
		b.Run(k.Name, func(b *testing.B) {
			repeat := k.Repeat(make([]byte, 8*maxOutput), kernel.Layout{Len: maxOutput})
			for b.Loop() {
				repeat(1)
			}
		})
	}
}
