package small

type Point struct{ x, y float64 }

func (p Point) Sum() float64 { return p.x + p.y }
