package conformance

import "testing"

// The cases of TestExpressions are not under loops, because gc takes long over each element type of the array library.
func TestExpressions(t *testing.T) {
	t.Parallel()
	groups := [][]build{{host.widest()}}
	if *everyBuild {
		for _, isa := range host.isas()[1:] {
			groups[0] = append(groups[0], build{target: host, isa: isa, cost: isa != "scalar"})
		}
		for _, on := range otherTargets() {
			groups = append(groups, []build{on.widest()})
		}
	}
	for _, builds := range groups {
		t.Run(string(builds[0].target), func(t *testing.T) {
			m := newModule(t)
			m.load(t, "expressions")
			m.compareBuilds(t, builds...)
		})
	}
}
