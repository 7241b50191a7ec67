package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/satlab/satlab/analysis"
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/experiments/internal/run"
	"github.com/satlab/satlab/experiments/internal/worker"
	"github.com/satlab/satlab/internal/specfile"
)

// Comparison says what to run. Its zero value compares VSIDS, CHB and LRB on the built-in suite.
type Comparison struct {
	Instances []string // files, folders, and files that list them
	Configs   []string // specs, and names of Solvers; the first is the baseline
	Solvers   []string // outside solvers, each as "NAME=COMMAND"
	Observers []string // of package analysis, for every spec
	// Check verifies the proof of each unsatisfiable answer, after the run and outside its
	// limits. Stored runs that lack this are made again.
	Check bool
	// Limits may have no Decisions. Without Wall, Time, Conflicts or Ticks, a run gets
	// 60 seconds, or 2 on the built-in suite.
	Limits  core.Limits
	Wall    time.Duration // limits a run's wall time, and makes PAR-2 and the verdicts about that
	Threads int           // for every spec and outside solver; 0 leaves it to each spec
	Seed    uint64        // the first
	Seeds   int           // how many; at least 1

	Folder    string // resumed if it exists; by default under "runs", and named for what is in it
	Jobs      int    // runs at once; by default as many as leave each thread a processor
	Retry     bool   // make crashed runs again
	MixBuilds bool   // accept stored runs from another build
	Slurm     *Slurm // nil runs on this machine
}

// Slurm says how to use a cluster.
type Slurm struct {
	Options     []string // for sbatch, one argument each
	RunsPerTask int      // 0 chooses
	Detach      bool     // return after submitting; [Collect] gets the results
}

var defaultConfigs = []string{"vsids", "chb", "lrb"}

// plan returns the grid without its instances.
func (c Comparison) plan(out Output) (*run.Experiment, error) {
	const suiteTime, defaultTime, maxSeeds = 2 * time.Second, time.Minute, 100_000
	l := c.Limits
	e := &run.Experiment{Limits: run.Limits{Time: l.Time, Wall: c.Wall, Conflicts: l.Conflicts, Ticks: l.Ticks, Memory: l.Memory}}
	if l.Time == 0 && c.Wall == 0 && l.Conflicts == 0 && l.Ticks == 0 {
		if e.Limits.Time = defaultTime; len(c.Instances) == 0 {
			e.Limits.Time = suiteTime
		}
	}
	switch {
	case l.Decisions != 0:
		return nil, errors.New("a comparison cannot limit decisions; limit conflicts or ticks")
	case min(int64(l.Time), int64(c.Wall), int64(c.Threads), l.Conflicts, l.Ticks, l.Memory, int64(c.Jobs), int64(c.Seeds)) < 0:
		return nil, errors.New("limits and counts cannot be negative")
	case c.Seeds > maxSeeds || c.Seed > math.MaxUint64-maxSeeds:
		return nil, fmt.Errorf("--seeds must be at most %d, and --seed must leave room for them", maxSeeds)
	case len(c.Solvers) > 0 && (l.Conflicts > 0 || l.Ticks > 0):
		return nil, errors.New("an outside solver cannot be held to --conflicts or --ticks; use --time or --wall")
	}
	for i := range uint64(max(c.Seeds, 1)) {
		e.Seeds = append(e.Seeds, c.Seed+i)
	}
	var err error
	e.Configs, err = c.configs(out)
	return e, err
}

func (c Comparison) configs(out Output) (configs []run.Config, err error) {
	names := slices.Clone(c.Configs)
	if len(names)+len(c.Solvers) == 0 {
		names = defaultConfigs
	}
	outside := map[string]run.Config{}
	for _, text := range c.Solvers {
		solver, err := outsideSolver(text, max(c.Threads, 1))
		if _, taken := outside[solver.Name]; err == nil && taken {
			err = errors.New("the name is given twice; choose another")
		}
		if err != nil {
			return nil, fmt.Errorf("--solver %q: %w", text, err)
		}
		if c.Threads > 1 && !strings.Contains(text, worker.ThreadsPlaceholder) {
			out.warn("--threads does not reach %s, whose command has no %s", solver.Name, worker.ThreadsPlaceholder)
		}
		solver.Check = c.Check && strings.Contains(solver.Identity, worker.ProofPlaceholder)
		if c.Check && !solver.Check {
			out.warn("--check cannot verify %s, whose command has no %s; put that where its proof's path goes", solver.Name, worker.ProofPlaceholder)
		}
		if outside[solver.Name] = solver; !slices.Contains(names, solver.Name) {
			names = append(names, solver.Name)
		}
	}

	build, err := ownBuild()
	if err != nil {
		return nil, err
	}
	observation, err := analysis.Observe(c.Observers...)
	if err != nil {
		return nil, err
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return nil, fmt.Errorf("the configuration %q is given twice; remove one", name)
		}
		config, isOutside := outside[name]
		if !isOutside {
			if config, err = c.builtIn(name, observation.Names(), out); err != nil {
				return nil, err
			}
			config.Build = build
		}
		configs = append(configs, config)
	}
	return configs, nil
}

func (c Comparison) builtIn(name string, observers []string, out Output) (run.Config, error) {
	spec, err := specfile.Parse(specfile.WithThreads(name, c.Threads))
	if err != nil {
		return run.Config{}, err
	}
	if spec.Threads() > 1 && len(observers) > 0 {
		return run.Config{}, errObservedThreads(name)
	}
	for _, warning := range spec.Warnings() {
		out.warn("%s", warning)
	}
	return run.Config{Name: name, Identity: run.IdentityOf(spec.String(), observers), Check: c.Check}, nil
}

func errObservedThreads(name string) error {
	return fmt.Errorf("observers follow one search, and cannot work with the threads of %q; use one thread", name)
}

var ownBuild = sync.OnceValues(func() (string, error) {
	self, err := run.Self()
	if err != nil {
		return "", err
	}
	return run.DigestOf(self)
})

func outsideSolver(text string, threads int) (run.Config, error) {
	name, command, _ := strings.Cut(text, "=")
	words, err := shellquote.Split(strings.ReplaceAll(command, worker.ThreadsPlaceholder, strconv.Itoa(threads)))
	switch {
	case !regexp.MustCompile(`^\w[\w.+-]*$`).MatchString(name) || err == nil && len(words) == 0:
		return run.Config{}, errors.New(`write NAME=COMMAND, such as 'kissat=kissat {}'`)
	case err != nil:
		return run.Config{}, errors.New("the command has an unfinished quote; close it")
	case !strings.Contains(command, worker.InstancePlaceholder):
		return run.Config{}, errors.New("the command has no {}; put that where the instance's path goes")
	}
	config := run.Config{Name: name, Identity: run.OutsidePrefix + strings.ToValidUTF8(strings.Join(quoteWhereNeeded(words), " "), "?"), Command: words}
	config.OutsideThreads = threads
	if words[0], err = exec.LookPath(words[0]); err != nil {
		return run.Config{}, fmt.Errorf("cannot run its program (%w); give its path", cmp.Or(errors.Unwrap(err), err))
	}
	if words[0], err = filepath.Abs(words[0]); err == nil {
		config.Build, err = buildOf(words)
	}
	return config, err
}

// buildOf also covers the files that arguments name, as the solver may be behind an interpreter or a launcher.
func buildOf(command []string) (string, error) {
	build, err := run.DigestOf(command[0])
	for _, path := range command[1:] {
		if program, err := exec.LookPath(path); err == nil {
			path = program
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			digest, _ := run.DigestOf(path)
			build += "+" + digest
		}
	}
	return build, err
}

// quoteWhereNeeded spells arguments for a shell, and leaves specs and placeholders as people type them.
func quoteWhereNeeded(words []string) (quoted []string) {
	plain := regexp.MustCompile(`^([\w@%+=:,./-]|\{\w*\})+$`)
	for _, word := range words {
		if !plain.MatchString(word) {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		quoted = append(quoted, word)
	}
	return quoted
}

// folder names a default folder for all that must not be mixed in one, so that it never refuses a command.
func (c Comparison) folder(limits run.Limits) (string, error) {
	if c.Folder != "" {
		return c.Folder, nil
	}
	name := "suite"
	if len(c.Instances) > 0 {
		absolute, _ := filepath.Abs(c.Instances[0])
		if len(c.Instances) > 1 { // as from *.cnf, where the first may change
			absolute = filepath.Dir(absolute)
		}
		name = strings.Trim(regexp.MustCompile(`[^\w-]+`).ReplaceAllString(filepath.Base(absolute), "-"), "-")
	}
	build, err := ownBuild()
	setting := strings.NewReplacer("--time ", "", "--", "", " ", "-").Replace(limits.String())
	if c.Threads > 0 {
		setting += fmt.Sprint("-threads-", c.Threads)
	}
	return filepath.Join("runs", fmt.Sprintf("%.60s-%s-%.6s", cmp.Or(name, "instances"), setting, build)), err
}
