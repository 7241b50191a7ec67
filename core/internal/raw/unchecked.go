//go:build !checked

package raw

import "unsafe"

// Array is a view of a slice that costs one register and checks no bounds.
type Array[T any] struct{ first *T }

// Of returns a view of the slice up to its capacity.
func Of[T any](slice []T) Array[T] { return Array[T]{unsafe.SliceData(slice)} }

// At returns the address of element i.
func (a Array[T]) At(i uint32) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(a.first), uintptr(i)*unsafe.Sizeof(*a.first)))
}

// From returns the view that starts at element i, which must exist.
func (a Array[T]) From(i uint32) Array[T] {
	return Array[T]{(*T)(unsafe.Add(unsafe.Pointer(a.first), uintptr(i)*unsafe.Sizeof(*a.first)))}
}
