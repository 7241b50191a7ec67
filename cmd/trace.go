package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/core/cnf"
	"github.com/satlab/satlab/internal/events"
	"github.com/satlab/satlab/internal/solving"
	"github.com/satlab/satlab/internal/specfile"
	"github.com/satlab/satlab/internal/suggest"
	"github.com/satlab/satlab/internal/textfile"
	"github.com/satlab/satlab/internal/trace"
)

type traceFlags struct {
	specs, events, samples, learners, plots []string
	out, format, from                       string
	task                                    solving.Task
}

var traceFormats = []string{"jsonl", "csv"}

func newTrace() *cobra.Command {
	var flags traceFlags
	c := &cobra.Command{
		Use:   "trace [FILE]",
		Short: "Stream the events of one search, or plot its course",
		Long: `Solve one instance, and stream chosen events as JSON Lines or CSV. Tracing does not change the search.
With --plot, draw GLR, LBD, restarts and the learners' loss over the run.`,
		Example: `  satlab trace f.cnf -c lrb --events learnt | head
  satlab trace f.cnf --events conflict,decision --sample decision=0.01 -o run.csv.gz
  satlab trace f.cnf -c glucose,mlr --examples-of mlr -o mlr.jsonl.zst
  satlab trace f.cnf -c sgdb,mlr --conflicts 100k --plot run.svg
  satlab trace --from run.csv.gz --plot run.pdf`,
		Args: arguments(0, 1), RunE: flags.run,
	}
	kinds := append(events.Names(events.Kinds), "all")
	set := c.Flags()
	set.SortFlags = false
	set.StringArrayVarP(&flags.specs, "config", "c", nil, "`SPEC` of the heuristics (default maplesat); see \"satlab list\"")
	set.StringSliceVar(&flags.events, "events", nil, "`EVENTS` to write: "+strings.Join(kinds, ", ")+" (default conflict,restart)")
	set.StringSliceVar(&flags.learners, "examples-of", nil, "write the examples of only these `HEURISTICS`, such as mlr")
	set.StringSliceVar(&flags.samples, "sample", nil, "keep a random `SHARE` of the events, such as 0.01 or decision=0.01")
	set.StringVarP(&flags.out, "out", "o", "", "write the events to `FILE`, compressed if it ends in .gz or .zst (default stdout)")
	set.StringVar(&flags.format, "format", "", "`FORMAT` of the events: jsonl or csv (default: as --out says, or jsonl)")
	set.StringArrayVar(&flags.plots, "plot", nil, "draw the run to a .svg, .pdf or .png `FILE`; repeatable")
	set.StringVar(&flags.from, "from", "", "plot this stored `TRACE` in place of a search")
	addLimitFlags(c, &flags.task.Limits)
	set.Var(countFlag(&flags.task.Limits.Decisions), "decisions", "limit on the decisions")
	set.Var(seedFlag(&flags.task.Config.Seed), "seed", "shuffles the instance and seeds the heuristics; 0 is the instance as written")
	_ = c.RegisterFlagCompletionFunc("config", completeSpec)
	_ = c.RegisterFlagCompletionFunc("events", cobra.FixedCompletions(kinds, cobra.ShellCompDirectiveNoFileComp))
	_ = c.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(traceFormats, cobra.ShellCompDirectiveNoFileComp))
	return c
}

func mediumOf(path string) trace.Medium { return trace.Media[strings.ToLower(filepath.Ext(path))] }

func (f *traceFlags) run(c *cobra.Command, args []string) error {
	for _, path := range f.plots {
		if mediumOf(path) == nil {
			return fmt.Errorf("--plot %s must end in one of %s", path, strings.Join(slices.Sorted(maps.Keys(trace.Media)), ", "))
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil { // better now than after the search
			return fmt.Errorf("cannot write %s: %w", path, textfile.Cause(err))
		}
	}
	if mediumOf(f.out) != nil {
		return fmt.Errorf("--out takes the events; write --plot %s for a picture", f.out)
	}
	source := f.search
	if f.from != "" {
		source = f.read
	}
	course, err := source(c, args)
	if err != nil || len(f.plots) == 0 {
		return err
	}
	if course.Empty() {
		warn(c.ErrOrStderr(), trace.ErrEmpty.Error())
		return nil
	}
	for _, path := range f.plots {
		if err := writeOutput(c, path, func(w io.Writer) error { return course.Draw(w, mediumOf(path)) }); err != nil {
			return err
		}
	}
	return nil
}

// open opens the input, unless an output would overwrite it.
func (f *traceFlags) open(args []string) (input *os.File, name string, err error) {
	if input, name, err = openInput(args); err != nil {
		return nil, "", err
	}
	for _, path := range f.plots {
		err = cmp.Or(err, refuseOverwrite(input, "--plot", path))
	}
	return input, name, cmp.Or(err, refuseOverwrite(input, "--out", f.out))
}

func (f *traceFlags) read(c *cobra.Command, args []string) (*trace.Course, error) {
	misfit := len(args) > 0 || len(f.plots) == 0
	c.Flags().Visit(func(flag *pflag.Flag) { misfit = misfit || flag.Name != "from" && flag.Name != "plot" })
	if misfit {
		return nil, errors.New("--from makes no search; give it --plot FILE, and nothing else")
	}
	input, name, err := f.open([]string{f.from})
	if err != nil {
		return nil, err
	}
	return trace.Read(input, name, func(message string) { warn(c.ErrOrStderr(), message) })
}

// options leaves the shares empty if only a plot is asked for.
func (f *traceFlags) options(layout trace.Layout) (o trace.Options, err error) {
	if len(f.plots) > 0 {
		if o.Course = new(trace.Course); f.out+f.format == "" && len(f.events)+len(f.learners)+len(f.samples) == 0 {
			return o, nil
		}
	}
	names := f.events
	if len(f.learners) > 0 {
		names = append(names, string(events.Example))
	} else if len(names) == 0 {
		names = events.Names([]events.Kind{events.Conflict, events.Restart})
	}
	if f.format != "" && f.format != "json" { // as the other commands call it
		err = suggest.Check("--format", traceFormats, f.format)
	}
	if o.CSV, o.Learners = cmp.Or(f.format, strings.TrimPrefix(layout.Extension, ".")) == "csv", f.learners; err == nil {
		o.Shares, err = trace.Choose(names, f.samples)
	}
	return o, err
}

func (f *traceFlags) search(c *cobra.Command, args []string) (*trace.Course, error) {
	if len(f.specs) > 1 {
		return nil, errors.New("trace takes one --config; join words with commas")
	}
	layout, err := trace.LayoutOf(f.out)
	if err != nil {
		return nil, fmt.Errorf("--out %s: %w", f.out, err)
	}
	options, err := f.options(layout)
	if err != nil {
		return nil, err
	}
	options.Config = append(f.specs, "maplesat")[0]
	spec, err := specfile.Parse(options.Config)
	if err != nil {
		return nil, err
	}
	if spec.Threads() > 1 {
		return nil, errors.New("trace follows one search, and cannot work with threads; use one thread")
	}
	task := f.task
	task.Warn = func(message string) { warn(c.ErrOrStderr(), message) }
	for _, warning := range spec.Warnings() {
		task.Warn(warning)
	}
	if task.Input, task.Name, err = f.open(args); err != nil {
		return nil, err
	}
	options.Spec, task.Config.Heuristics = spec.String(), spec.Build

	file, destination := &lateFile{path: f.out}, c.OutOrStdout()
	if f.out != "" && f.out != "-" {
		destination, task.Loaded = file, func(*cnf.Problem) error { return file.open() }
	}
	packer := layout.Pack(destination)
	if len(options.Shares) > 0 {
		options.Out = packer
	}
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // so a reader that leaves is an error from Write
	ctx, stop := interruptible(c)
	defer stop()
	result, err := trace.Run(ctx, task, options)
	if result.Started {
		if closing := cmp.Or(packer.Close(), file.close()); err == nil && closing != nil {
			err = trace.WriteError{Cause: closing}
		}
	}
	switch failure, writing := errors.AsType[trace.WriteError](err); {
	case writing && errors.Is(err, syscall.EPIPE):
		return options.Course, nil
	case writing:
		return nil, fmt.Errorf("cannot write %s: %w", cmp.Or(f.out, "stdout"), textfile.Cause(failure.Cause))
	case err == nil:
		f.conclude(c.ErrOrStderr(), options, result)
	}
	return options.Course, err
}

func (f *traceFlags) conclude(log io.Writer, options trace.Options, result trace.Result) {
	if options.Shares[events.Example] > 0 && result.Stats.Learnt > 0 {
		if len(result.Learners) == 0 && !slices.Contains(f.events, "all") {
			warn(log, "no heuristic gave an example; lrb, chb, sgdb and mlr are among those that do")
		}
		for _, name := range f.learners {
			if len(result.Learners) > 0 && !slices.Contains(result.Learners, name) {
				warn(log, fmt.Sprintf("%s gave no example; only %s did", name, strings.Join(result.Learners, " and ")))
			}
		}
	}
	verdict := result.Status.String()
	if result.Stop != core.NotStopped {
		verdict += " (" + string(result.Stop) + ")"
	}
	_, _ = fmt.Fprintf(log, "%s after %d conflicts and %.3f s\n", verdict, result.Stats.Conflicts, result.CPU.Seconds())
}
