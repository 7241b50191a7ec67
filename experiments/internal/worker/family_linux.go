package worker

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/satlab/satlab/internal/usage"
)

const familyMethod = "getrusage and /proc over the solver's process tree, without cgroups"

// family is a solver and all that it starts. The worker adopts orphans, so none escapes
// by leaving the process group, and each one's time is counted.
type family struct {
	leader    int
	inherited int64 // a child's peak memory starts at the worker's
}

func startFamily(command *exec.Cmd) (*family, error) {
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) // without it the process group still holds
	if usage.PeakMemory() > 32<<20 {
		debug.FreeOSMemory()
		_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // resets the peak
	}
	runtime.LockOSThread() // the death signal follows the thread that forked
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	if err := command.Start(); err != nil {
		return nil, err
	}
	return &family{command.Process.Pid, usage.PeakMemory()}, nil
}

type process struct {
	pid      int
	cpu      time.Duration // with that of the children it has waited for
	resident int64
}

// descendants reads the worker's from /proc.
func descendants() (found []process) {
	const parentField, firstTimeField, residentField, clockTick = 1, 11, 21, 10 * time.Millisecond
	entries, _ := os.ReadDir("/proc")
	children := map[int][]process{}
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
		if len(fields) <= residentField {
			continue // it has just ended
		}
		number := func(field int) int64 {
			n, _ := strconv.ParseInt(string(fields[field]), 10, 64)
			return n
		}
		p := process{pid: pid, resident: number(residentField) * int64(os.Getpagesize())}
		for field := range 4 {
			p.cpu += time.Duration(number(firstTimeField+field)) * clockTick
		}
		parent := int(number(parentField))
		children[parent] = append(children[parent], p)
	}
	found = children[os.Getpid()]
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].pid]...)
	}
	return found
}

func (f *family) sample() (cpu time.Duration, memory int64) {
	for _, p := range descendants() {
		cpu, memory = cpu+p.cpu, memory+p.resident
	}
	return cpu, memory
}

func (f *family) kill() { _ = syscall.Kill(-f.leader, syscall.SIGKILL) }

// finish ends what is left once the leader has been waited for, and returns the totals.
func (f *family) finish() (cpu time.Duration, peak int64) {
	for {
		pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil)
		if errors.Is(err, syscall.ECHILD) {
			break
		}
		if pid == 0 {
			for _, p := range descendants() {
				_ = syscall.Kill(p.pid, syscall.SIGKILL)
			}
			time.Sleep(time.Millisecond)
		}
	}
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_CHILDREN, &used)
	if peak = int64(used.Maxrss) << 10; peak <= f.inherited { //nolint:unconvert // 32 bits on some systems
		peak = 0 // it says nothing about the solver
	}
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()), peak
}
