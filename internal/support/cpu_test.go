package support

import "testing"

func TestPermitted(t *testing.T) {
	const features = "1avx2,2avx512f,3avx512vbmi"
	for settings, want := range map[string]uint8{
		"": 4, "gctrace=1": 4, "cpu.avx2": 4, "cpu.avx2=no": 4, "xcpu.avx2=off": 4, "cpu.avx=off": 4, "cpu.=off": 4, ",=,": 4,
		"cpu.avx512vbmi=off": 3, "cpu.avx512f=off": 2, "cpu.avx2=off": 1, "cpu.all=off": 1,
		"a=1,cpu.avx512f=off,b=2": 2, "cpu.avx2=off,cpu.avx2=on": 4, "cpu.avx2=off,cpu.avx2=no": 1, "cpu.avx2=off,cpu.all=on": 4,
		"cpu.all=off,cpu.avx2=on": 2, "cpu.all=off,cpu.avx512f=on": 1,
		"ninjago=off": 1, "ninjago=avx2": 2, "ninjago=off,ninjago=on": 4, "ninjago=avx2,cpu.avx2=off": 1, "ninjagos=off": 4,
	} {
		if got := Permitted(4, features, []string{"A=b", "GODEBUG", "GODEBUG=" + settings, "GODEBUG=cpu.all=off"}); got != want {
			t.Errorf("GODEBUG=%s: level %d, want %d", settings, got, want)
		}
	}
	if got := Permitted(1, features, []string{"GODEBUG=cpu.all=on,ninjago=avx2"}); got != 1 {
		t.Errorf("GODEBUG has raised the level to %d", got)
	}
}
