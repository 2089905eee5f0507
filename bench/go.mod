module github.com/ninjago-dev/ninjago/bench

go 1.26.0

require (
	github.com/disintegration/imaging v1.6.2
	github.com/hajimehoshi/go-mp3 v0.3.4
	github.com/ninjago-dev/ninjago v0.0.0
	golang.org/x/arch v0.34.0
	golang.org/x/image v0.49.0
	golang.org/x/sys v0.51.0
	gonum.org/v1/gonum v0.17.0
)

replace github.com/ninjago-dev/ninjago => ../
