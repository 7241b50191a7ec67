//go:build !linux

package worker

import (
	"os/exec"
	"time"

	"github.com/satlab/satlab/experiments/internal/run"
)

const familyMethod = run.Unwatched

// family is only the solver's own process here.
type family struct {
	command *exec.Cmd
	start   time.Time
}

func startFamily(command *exec.Cmd) (*family, error) {
	return &family{command, time.Now()}, command.Start()
}

func (f *family) sample() (cpu time.Duration, memory int64) { return time.Since(f.start), 0 }

func (f *family) kill() { _ = f.command.Process.Kill() }

func (f *family) finish() (cpu time.Duration, peak int64) {
	return f.command.ProcessState.UserTime() + f.command.ProcessState.SystemTime(), 0
}
