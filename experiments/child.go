package experiments

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/satlab/satlab/experiments/internal/slurm"
	"github.com/satlab/satlab/experiments/internal/worker"
)

// serving keeps a program that forgot ServeIfChild from starting copies of itself without end.
var serving bool

// ServeIfChild returns at once, unless this process was started to make runs for an
// experiment. Then it makes them and exits.
func ServeIfChild() {
	serving = true
	var err error
	switch {
	case len(os.Args) == 2 && os.Args[1] == worker.Argument:
		err = worker.Serve(os.Stdin, os.Stdout)
	case len(os.Args) > 1 && os.Args[1] == slurm.TaskArgument:
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		err = slurm.ServeTask(ctx, os.Args[2:])
		stop()
	default:
		return
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}
