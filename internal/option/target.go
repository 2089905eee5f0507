package option

// Target is the machine that the Go compiler builds for.
type Target struct {
	GOOS, GOARCH string
	// AMD64Level is the number in GOAMD64, from 1 to 4. It is 0 on other architectures.
	AMD64Level int
	// Release is that of Go, as in GOVERSION, or empty if it is not known.
	Release string
	// Tuned reports compiler flags that change what gc inlines or fuses.
	Tuned bool
}

// Fuses reports whether gc itself turns x*y + z into one instruction on the target.
func (t Target) Fuses() bool {
	switch t.GOARCH {
	case "amd64":
		return t.AMD64Level >= 3
	case "386", "arm", "mips", "mipsle", "mips64", "mips64le", "wasm":
		return false
	}
	return true
}

// FusesByRule reports whether ninjago knows the rules by which gc fuses on the target.
// The IR then has an FMA for each operation that fuses, and generated code fuses nothing else.
func (t Target) FusesByRule() bool {
	return t.GOARCH == "arm64" && t.FusesOnDemand()
}

// FusesOnDemand reports whether generated Go can make certain that gc turns x*y + z into one instruction.
func (t Target) FusesOnDemand() bool {
	return (t.GOARCH == "arm64" || t.AMD64Level >= 3) && !t.Tuned && (t.Release == "" || Studied(t.Release))
}
