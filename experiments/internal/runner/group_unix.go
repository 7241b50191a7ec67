//go:build unix

package runner

import "syscall"

// ownProcessGroup keeps the terminal's Ctrl-C from a worker, which would look like a crash.
func ownProcessGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
