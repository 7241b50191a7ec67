package warmstart

import (
	"syscall"
	"unsafe"
)

var inHeap *[64 << 10]byte

func init() {
	const hugePage, collapse = 2 << 20, 25 // MADV_COLLAPSE
	inHeap = new([64 << 10]byte)
	start := uintptr(unsafe.Pointer(inHeap)) &^ (hugePage - 1)
	// Both are only advice, and change no memory's content.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, 2*hugePage, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, hugePage, collapse)
}
