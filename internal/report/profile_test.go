package report

import (
	"bytes"
	"fmt"
	"runtime/pprof"
	"testing"

	"github.com/google/pprof/profile"

	"github.com/ninjago-dev/ninjago/internal/remark"
)

// encode has the pprof module write a profile.
func encode(samples []sample) *profile.Profile {
	p := &profile.Profile{SampleType: []*profile.ValueType{{Type: "samples", Unit: "count"}, {Type: "cpu", Unit: "nanoseconds"}}}
	for _, s := range samples {
		var locations []*profile.Location
		for i, f := range s.stack {
			if i != 1 { // the first frame is inlined in the second
				location := &profile.Location{ID: uint64(len(p.Location) + 1)}
				p.Location, locations = append(p.Location, location), append(locations, location)
			}
			fn, last := &profile.Function{ID: uint64(len(p.Function) + 1), Name: f.function, Filename: f.file}, locations[len(locations)-1]
			p.Function, last.Line = append(p.Function, fn), append(last.Line, profile.Line{Function: fn, Line: int64(f.line)})
		}
		p.Sample = append(p.Sample, &profile.Sample{Location: locations, Value: []int64{1, s.time}})
	}
	return p
}

var samples = []sample{
	{[]frame{{"x.com/m%2ev2.nj_kernel1", "ninjago_kernels_amd64.s", 11}, {"x.com/m%2ev2.Fast", "/elsewhere/a.go", 3}, {"main.main", "/elsewhere/cmd/a.go", 31}, {}, {}}, 500},
	{[]frame{{"x.com/m%2ev2.Nest[...].func1", "/here/a.go", 12}}, 200},
	{[]frame{{"x.com/m%2ev2.Nest[...]", "x.com/m.v2/a.go", 14}}, 100},
	{[]frame{{"math.Sin", "/go/src/math/sin.go", 12}, {"main.main", "/elsewhere/cmd/a.go", 31}}, 50},
	{[]frame{{"other.Nest", "/other/a.go", 12}}, 150},
}

func TestRank(t *testing.T) {
	loop := func(function string, first, last int, status remark.Status, reason remark.Reason) remark.Loop {
		return remark.Loop{Package: "x.com/m.v2", File: "/here/a.go", Function: function, Line: first, EndLine: last, Status: status, Reason: reason}
	}
	r := &Report{Loops: []remark.Loop{
		loop("Fast", 3, 5, remark.Vectorized, ""),
		loop("Nest", 10, 15, remark.Unchanged, remark.OuterLoop),
		loop("Nest", 11, 13, remark.Versioned, remark.Recurrence),
		loop("Cold", 20, 22, remark.Unchanged, remark.Call),
		{Package: "x.com/m.v2/cmd", File: "/here/cmd/a.go", Function: "main", Line: 30, EndLine: 32, Status: remark.Unchanged, Reason: remark.Call},
	}}
	var file bytes.Buffer
	must(t, encode(samples).Write(&file))
	parsed, err := parseProfile(file.Bytes())
	must(t, err)
	equal(t, "samples", parsed, samples)
	must(t, r.Rank(&Profile{parsed}))
	var got []string
	for _, l := range r.Loops {
		got = append(got, fmt.Sprintf("%d %v", l.Line, l.CPUPercent))
	}
	equal(t, "lines and shares", got, []string{"11 20", "30 5", "3 50", "10 10", "20 0"})
	equal(t, "listed", len(r.listed()), 4)
	if r.Rank(&Profile{samples[4:]}) == nil {
		t.Error("the profile of another program is accepted")
	}
}

func TestOtherFiles(t *testing.T) {
	var heap, zipped, raw bytes.Buffer
	must(t, pprof.WriteHeapProfile(&heap))
	must(t, encode(samples).Write(&zipped))
	must(t, encode(samples).WriteUncompressed(&raw))
	for data, want := range map[string]error{
		heap.String(): errNotCPU, "": errEmpty, "BenchmarkF 1 2 ns/op\n": errMalformed,
		zipped.String()[:zipped.Len()-9]: errCutShort, raw.String()[:raw.Len()/2]: errMalformed, raw.String(): nil,
	} {
		_, err := parseProfile([]byte(data))
		equal(t, fmt.Sprintf("%.20q", data), err, want)
	}
	for i := range raw.Len() {
		data := bytes.Clone(raw.Bytes())
		data[i] ^= 0x8a
		if parsed, err := parseProfile(data); err == nil && len(parsed) > len(samples) {
			t.Errorf("a change in byte %d adds samples", i)
		}
	}
}
