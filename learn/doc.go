// Package learn holds online learners as plain mathematics, free of SAT.
//
// Results are the same to the last bit on every machine: each product is rounded
// before it is added, which forbids fused multiply-add, and the package has its own
// exponential function.
package learn
