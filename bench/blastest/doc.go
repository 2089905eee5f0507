// Package blastest compares runtime/array/blas with gonum's BLAS. It has only
// tests, and is here so that gonum stays out of the main module.
package blastest
