package amd64

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ninjago-dev/ninjago/internal/option"
	"github.com/ninjago-dev/ninjago/internal/testtool"
)

// machine is the argument of testdata/probe.
type machine struct {
	LastLeaf, Leaf1CX, Leaf7BX, Leaf7CX, XCR0 uint32
	PageVersion                               uint16
	Capabilities                              uint64
	Release                                   string
}

// buildProbe returns a function that runs the probe of a system on a made-up machine.
func buildProbe(t *testing.T, system string) func(machine) string {
	emulator, m := testtool.Emulator(t, "amd64"), testtool.NewModule(t, "")
	if err := os.CopyFS(string(m), os.DirFS("testdata/probe")); err != nil {
		t.Fatal(err)
	}
	text := strings.NewReplacer("PREFIX", "", "$0x7fffffe00000", "$·commpage(SB)", "GOOS_", "SYSTEM_").Replace(probe)
	m.Write(t, "probe_amd64.s", "#include \"machine.h\"\n#define SYSTEM_"+system+"\n"+text)
	if _, messages, err := m.Run(t, "go", "build", "-o", "probe.exe"); err != nil {
		t.Fatal(err, messages)
	}
	return func(on machine) string {
		arg, err := json.Marshal(on)
		if err != nil {
			t.Fatal(err)
		}
		level, messages, err := m.Run(t, append(slices.Clone(emulator), filepath.Join(string(m), "probe.exe"), string(arg))...)
		if err != nil {
			t.Fatal(err, messages)
		}
		return level
	}
}

func TestProbe(t *testing.T) {
	none, avx2, avx512 := option.AVX2.Level()-1, option.AVX2.Level(), option.AVX512.Level()
	best := machine{7, ^uint32(0), ^uint32(0), 0, 0xe7, 13, ^uint64(0), "21.3.0"}
	for _, system := range []string{"linux", "darwin"} {
		run := buildProbe(t, system)
		check := func(want int, change func(*machine)) {
			t.Helper()
			m := best
			change(&m)
			if got := run(m); got != strconv.Itoa(want) {
				t.Errorf("%s on %+v: level %s, want %d", system, m, got, want)
			}
		}
		onDarwin := func(there, elsewhere int) int {
			if system == "darwin" {
				return there
			}
			return elsewhere
		}
		check(avx512, func(*machine) {})
		check(extendedAVX512.Level(), func(m *machine) { m.Leaf7CX = 1<<1 | 1<<12 | 1<<14 })
		for _, bit := range []int{1, 12, 14} {
			check(avx512, func(m *machine) { m.Leaf7CX = ^uint32(1 << bit) })
		}
		check(none, func(m *machine) { m.LastLeaf = 6 })
		for _, bit := range []int{12, 27, 28} {
			check(none, func(m *machine) { m.Leaf1CX &^= 1 << bit })
		}
		for bit, want := range map[int]int{3: none, 5: none, 8: none, 16: avx2, 17: avx2, 28: avx2, 30: avx2, 31: avx2} {
			check(want, func(m *machine) { m.Leaf7BX &^= 1 << bit })
		}
		for bit, want := range map[int]int{1: none, 2: none, 5: onDarwin(avx512, avx2), 6: onDarwin(avx512, avx2), 7: onDarwin(avx512, avx2)} {
			check(want, func(m *machine) { m.XCR0 &^= 1 << bit })
		}
		check(onDarwin(avx2, avx512), func(m *machine) { m.PageVersion = 12 })
		const five = 1<<38 | 1<<39 | 1<<40 | 1<<41 | 1<<44
		check(avx512, func(m *machine) { m.Capabilities = five })
		for _, bit := range []int{38, 39, 40, 41, 44} {
			check(onDarwin(avx2, avx512), func(m *machine) { m.Capabilities &^= 1 << bit })
		}
		for _, release := range []string{"", "9.8.0", "19.6.0", "20.6.0", "21.0.1", "21.2.0"} {
			check(onDarwin(avx2, avx512), func(m *machine) { m.Release = release })
		}
		for _, release := range []string{"21.6.0", "22.0.0", "25.1.0", "30.0.0"} {
			check(avx512, func(m *machine) { m.Release = release })
		}
	}
}
