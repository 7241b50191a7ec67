//go:build !checked

package core

import "unsafe"

// visitWatches does what the one in visit.go does, with prefetching, which Go cannot express.
//
//go:noescape
func visitWatches(s *Search) (conflict Clause, overflowed int)

// The assembly steps through these by 12 bytes; this fails to compile if one changes size.
var _ = [1]struct{}{}[(unsafe.Sizeof(span{})^12)|(unsafe.Sizeof(origin{})^12)|(unsafe.Sizeof(displaced{})^12)]
