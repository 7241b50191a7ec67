// Package usage measures the CPU time and memory of this process.
package usage
