package cmd_test

import (
	"slices"
	"strings"
	"testing"
)

func TestTuningOnAClusterEqualsOneHere(t *testing.T) {
	l := newLab(t)
	l.mockSlurm()
	l.write("bin/sbatch", `#!/bin/sh / for word; do case $word in --array=*) last=${word#*0-}; last=${last%\%*};; esac; script=$offset; offset=$word; done / `+
		`for task in $(seq 0 $last); do SLURM_ARRAY_TASK_ID=$task sh "$script" $offset; done`)
	l.tuningSet(4)
	const line = "tune vsids,branch.random=1 set --param branch.random=0..1 --objective conflicts --runs 30 --seeds 1 -j 2 --out "
	l.run(0, line+"here")
	l.run(0, line+"cluster --slurm --detach").logs("the same command makes the next")
	l.run(0, "collect cluster").prints("Not finished")
	if log := l.run(0, line+"cluster --slurm --runs-per-task 8").stderr; strings.Count(log, "submitted") < 3 {
		t.Errorf("too few submissions:\n%s", log)
	}
	if !slices.Equal(l.counters("here"), l.counters("cluster")) || l.read("here/best.txt") != l.read("cluster/best.txt") {
		t.Errorf("here %q,\non the cluster %q", l.counters("here"), l.counters("cluster"))
	}
}
