package cmd_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

var (
	kills  = flag.Int("kills", 5, "kills of each command that makes runs")
	victim = flag.String("victim", "", "a built satlab to kill, in place of the test's own program")
)

// Each worker notes its start, so that a run which is made twice shows even if it is stored once.
func init() {
	if path := os.Getenv("SATLAB_TEST_STARTS"); path != "" && len(os.Args) == 2 {
		if file, err := os.OpenFile(path, os.O_APPEND|os.O_WRONLY, 0); err == nil {
			_, _ = file.WriteString(".")
		}
	}
}

func TestKillsAtRandomMoments(t *testing.T) {
	for _, line := range []string{
		"compare set -c lrb -c vsids --seeds 2",
		"study decay set",
		"tune vsids,branch.random=1 set --param branch.random=0..1 --runs 26 --seeds 1",
	} {
		t.Run(strings.Fields(line)[0], func(t *testing.T) {
			l := newLab(t)
			l.program, l.env = cmp.Or(*victim, l.program), []string{"SATLAB_TEST_STARTS=" + l.path("starts")}
			l.tuningSet(8)
			k := killer{lab: l, line: fmt.Sprintf("%s --ticks 2e7 -j %d --format json --out ", line, killedJobs), random: rand.New(rand.NewPCG(1, 1))}
			start := time.Now()
			want := k.results("whole", l.run(0, k.line+"whole").stdout)
			k.whole = time.Since(start)
			experiments := 0
			for ; k.kills < *kills; experiments++ {
				folder := fmt.Sprint("out", experiments)
				if got := k.results(folder, k.finish(folder)); got != want {
					t.Fatalf("undisturbed:\n%s\nafter kills:\n%s", want, got)
				}
			}
			t.Logf("%d kills in %d experiments, %d of them inside a transaction", k.kills, experiments, k.inTransaction)
		})
	}
}

const killedJobs = 2

type killer struct {
	*lab
	line                 string
	random               *rand.Rand
	whole                time.Duration // that the command takes undisturbed
	kills, inTransaction int
}

// results are all that must not depend on kills.
func (k *killer) results(folder, printed string) string {
	var r struct{ Verdicts, Studies, Best, Candidates, Training, Test json.RawMessage }
	k.must(json.Unmarshal([]byte(printed), &r))
	contains(k.T, k.read(folder+"/report.html"), "</html>")
	return fmt.Sprintf("%s\n%d stored\n%s", r, len(k.storedIn(folder)), strings.Join(k.counters(folder), "\n"))
}

// finish gives the command again and again, until it ends before it is killed.
func (k *killer) finish(folder string) (printed string) {
	var before []string
	for {
		k.must(os.WriteFile(k.path("starts"), nil, 0o666))
		printed, killed := k.live(folder)
		k.await("the workers to end", func() bool { return len(k.processes()) == 0 })
		after := k.inspect(folder)
		if len(after) < len(before) || !slices.Equal(after[:len(before)], before) {
			k.Fatalf("stored %v, then %v", before, after)
		}
		unstored, allowed := len(k.read("starts"))-(len(after)-len(before)), 0
		if killed {
			allowed = killedJobs + 1 // those at work, and one on its way into the store
		}
		if *victim == "" && (unstored < 0 || unstored > allowed) {
			k.Fatalf("%d runs were started and not stored (killed: %t)", unstored, killed)
		}
		if before = after; !killed {
			return printed
		}
	}
}

// live runs the command until a random moment, and then kills it alone or with its process group.
func (k *killer) live(folder string) (printed string, killed bool) {
	var stdout, stderr strings.Builder
	c := k.command(strings.Fields(k.line + folder)...)
	c.Stdout, c.Stderr, c.SysProcAttr = &stdout, &stderr, &syscall.SysProcAttr{Setpgid: true}
	k.must(c.Start())
	if k.kills < *kills {
		time.Sleep(time.Duration(k.random.Float64() * k.random.Float64() * float64(k.whole)))
		// Until it is waited for, its id cannot go to another process.
		_ = syscall.Kill(c.Process.Pid*(1-2*k.random.IntN(2)), syscall.SIGKILL)
	}
	err := c.Wait()
	if killed = c.ProcessState.Sys().(syscall.WaitStatus).Signal() == syscall.SIGKILL; killed {
		k.kills++
	} else if err != nil {
		k.Fatalf("after %d kills: %v\n%s", k.kills, err, &stderr)
	}
	return stdout.String(), killed
}

// inspect looks at a copy, which leaves it to satlab to recover from a journal.
func (k *killer) inspect(folder string) (runs []string) {
	if _, err := os.Stat(k.path(folder + "/results.db")); err != nil {
		return nil
	}
	if _, err := os.Stat(k.path(folder + "/results.db-journal")); err == nil {
		k.inTransaction++
	}
	k.must(os.RemoveAll(k.path("copy")))
	k.must(os.CopyFS(k.path("copy"), os.DirFS(k.path(folder))))
	if state := k.query("copy", "PRAGMA integrity_check"); state[0] != "ok" {
		k.Fatal(state)
	}
	return k.storedIn("copy")
}
