package runner

import "syscall"

// ownProcessGroup keeps the console's Ctrl-C from a worker, which would look like a crash.
func ownProcessGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}
