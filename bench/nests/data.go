package nests

import "math"

// Covariance centers the columns of data, and computes their covariances.
func Covariance(cov [][]float64, mean []float64, data [][]float64) {
	n, m := len(data), len(mean)
	for j := range m {
		mean[j] = 0
		for i := range n {
			mean[j] += data[i][j]
		}
		mean[j] /= float64(n)
	}
	for _, row := range data {
		for j := range row {
			row[j] -= mean[j]
		}
	}
	for i := range m {
		for j := i; j < m; j++ {
			sum := 0.0
			for k := range n {
				sum += data[k][i] * data[k][j]
			}
			cov[i][j] = sum / float64(n-1)
			cov[j][i] = cov[i][j]
		}
	}
}

// Correlation scales the m columns of data to mean 0 and length 1, and computes their correlations.
func Correlation(n, m int, corr, mean, deviation, data []float64) {
	count := float64(n)
	for j := 0; j < m; j++ {
		sum := 0.0
		for i := 0; i < n; i++ {
			sum += data[i*m+j]
		}
		mean[j] = sum / count
	}
	for j := 0; j < m; j++ {
		sum := 0.0
		for i := 0; i < n; i++ {
			d := data[i*m+j] - mean[j]
			sum += d * d
		}
		deviation[j] = math.Sqrt(sum / count)
		if deviation[j] <= 0.1 {
			deviation[j] = 1
		}
	}
	for i := 0; i < n; i++ {
		for j := 0; j < m; j++ {
			data[i*m+j] = (data[i*m+j] - mean[j]) / (math.Sqrt(count) * deviation[j])
		}
	}
	for i := 0; i < m; i++ {
		corr[i*m+i] = 1
		for j := i + 1; j < m; j++ {
			corr[i*m+j] = 0
			for k := 0; k < n; k++ {
				corr[i*m+j] += data[k*m+i] * data[k*m+j]
			}
			corr[j*m+i] = corr[i*m+j]
		}
	}
}

// Distances computes the Euclidean distance from each point of p to each point of q.
func Distances(dim int, dist [][]float64, p, q []float64) {
	for i, row := range dist {
		from := p[i*dim : (i+1)*dim]
		for j := range row {
			to := q[j*dim : (j+1)*dim]
			sum := 0.0
			for k := range from {
				d := from[k] - to[k]
				sum += d * d
			}
			row[j] = math.Sqrt(sum)
		}
	}
}

// Body is a point mass.
type Body struct{ X, Y, Z, Mass float64 }

// Vec is a vector in space.
type Vec struct{ X, Y, Z float64 }

// NBody computes the acceleration of each body under the softened gravity of all.
func NBody(acc []Vec, bodies []Body, softening float64) {
	for i := range bodies {
		var ax, ay, az float64
		for j := range bodies {
			dx := bodies[j].X - bodies[i].X
			dy := bodies[j].Y - bodies[i].Y
			dz := bodies[j].Z - bodies[i].Z
			r2 := dx*dx + dy*dy + dz*dz + softening
			pull := bodies[j].Mass / (r2 * math.Sqrt(r2))
			ax += pull * dx
			ay += pull * dy
			az += pull * dz
		}
		acc[i] = Vec{ax, ay, az}
	}
}

// BSOM trains a batch self-organizing map for one epoch. Each record finds its nearest node, and each
// node moves to the mean of the records, weighted by how near it is on the map to the nodes they found.
func BSOM(records, nodes, fields int, weight, total, share, data, near []float64) {
	clear(total)
	clear(share)
	for r := 0; r < records; r++ {
		record := data[r*fields : (r+1)*fields]
		winner, least := 0, math.Inf(1)
		for k := 0; k < nodes; k++ {
			dist := 0.0
			for f, v := range record {
				d := v - weight[k*fields+f]
				dist += d * d
			}
			if dist < least {
				winner, least = k, dist
			}
		}
		for k := 0; k < nodes; k++ {
			h := near[winner*nodes+k]
			share[k] += h
			for f, v := range record {
				total[k*fields+f] += h * v
			}
		}
	}
	for k := 0; k < nodes; k++ {
		for f := 0; f < fields; f++ {
			weight[k*fields+f] = total[k*fields+f] / share[k]
		}
	}
}
