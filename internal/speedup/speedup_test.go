package speedup

import (
	"fmt"
	"strings"
	"testing"
)

func TestTable(t *testing.T) {
	const output = `goos: linux
pkg: example.com/a
BenchmarkFast-2   	     100	 %d ns/op	 16 B/op
BenchmarkNoisy-2  	printed by the benchmark
     100	 %d ns/op
%sPASS
pkg: example.com/b
BenchmarkFast-2   	     100	 %d ns/op
`
	table := &Table{}
	for round := range MinRounds {
		drift := 1 + round
		for side, text := range []string{
			fmt.Sprintf(output, (8000+100*round)*drift, 100, "BenchmarkSkipped-2\t1\t5 ns/op\n", 50),
			fmt.Sprintf(output, 1000*drift, 98+round, "", 100),
		} {
			if err := table.Add(Side(side), round, []byte(text)); err != nil {
				t.Fatal(err)
			}
		}
	}
	var got strings.Builder
	if err := table.Write(&got); err != nil {
		t.Fatal(err)
	}
	const want = `example.com/a  go             ninjago        speed-up  95% interval
Fast-2         28.90µs  ±76%  3.500µs  ±71%  8.25x     8.00 to 8.50
Noisy-2        100.0ns  ±0%   100.5ns  ±2%   1.00x     0.97 to 1.02: no clear difference
Skipped-2                                              no time on both sides in 6 rounds

example.com/b  go            ninjago       speed-up  95% interval
Fast-2         50.00ns  ±0%  100.0ns  ±0%  0.50x     0.50 to 0.50

geometric mean of 3 speed-ups: 1.60x
`
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}
