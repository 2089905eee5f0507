module github.com/ninjago-dev/ninjago/bench

go 1.26.0

require (
	github.com/disintegration/imaging v1.6.2
	github.com/google/pprof v0.0.0-20261207092506-5fc685c84086
	github.com/hajimehoshi/go-mp3 v0.3.4
	github.com/ninjago-dev/ninjago v0.0.0
	golang.org/x/arch v0.34.0
	golang.org/x/image v0.49.0
	golang.org/x/perf v0.0.0-20260929162123-406019bb8b68
	golang.org/x/sys v0.51.0
	gonum.org/v1/gonum v0.17.0
)

require github.com/aclements/go-moremath v0.0.0-20210112150236-f10218a38794 // indirect

replace github.com/ninjago-dev/ninjago => ../
