// Package warmstart shortens the start of the process, which every run pays for. The
// libraries' initialisation touches some hundreds of heap pages, and taking the faults one
// by one costs milliseconds on a virtual machine. Importing this package takes them at once.
//
// It imports only syscall, and so is initialised before anything that imports os.
package warmstart
