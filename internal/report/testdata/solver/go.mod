module example.com/solver

go 1.26
