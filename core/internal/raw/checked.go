//go:build checked

package raw

// Array is a view of a slice. In this build it checks bounds.
type Array[T any] struct{ elements []T }

// Of returns a view of the slice up to its capacity.
func Of[T any](slice []T) Array[T] { return Array[T]{slice[:cap(slice)]} }

// At returns the address of element i.
func (a Array[T]) At(i uint32) *T { return &a.elements[i] }

// From returns the view that starts at element i, which must exist.
func (a Array[T]) From(i uint32) Array[T] {
	_ = a.elements[i]
	return Array[T]{a.elements[i:]}
}
