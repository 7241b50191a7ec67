package cmd_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestObservedRunsNeverStandInForOthers(t *testing.T) {
	l := newLab(t)
	l.run(0, "gen pigeonhole --holes 4 -o a.cnf")
	const observed = "compare a.cnf -c lrb --time 60 --out o --observe "
	l.run(0, observed+"trail")
	l.run(0, observed+"level")
	l.run(0, observed+"trail").logs("0 runs to make")
	l.wantRuns("o", "config", "lrb [trail]", "lrb [level]")

	before := l.run(0, "study lrb a.cnf --time 60 --out o").stdout
	l.run(0, observed+"lbd")
	if after := l.run(0, "report o").stdout; after != before {
		t.Errorf("the study was\n%s\nand is now\n%s", before, after)
	}
	l.run(0, "report o -c lrb -c", "lrb [lbd]").logs("differ in their observers")
}

func TestAnotherSelectionLeavesNoStaleFile(t *testing.T) {
	l := newLab(t)
	l.write("a.cnf", unsatisfiable)
	l.run(0, "compare a.cnf -c vsids -c lrb -c chb --out o")
	l.run(0, "report o --export mkplot")
	l.write("o/mkplot/mine.json", "{}")
	l.run(0, "report o --export mkplot -c lrb -c vsids")
	for pattern, want := range map[string][]string{
		"mkplot/*": {"c1_lrb.json", "c2_vsids.json", "mine.json"}, "figures/scatter*": {"scatter-1.pdf", "scatter-1.svg"},
	} {
		got, _ := filepath.Glob(l.path("o/" + pattern))
		if !slices.EqualFunc(got, want, func(path, name string) bool { return filepath.Base(path) == name }) {
			t.Errorf("%q, want %q", got, want)
		}
	}
}

func TestPlainTextGetsNoCompressedName(t *testing.T) {
	l := newLab(t)
	l.write("a.cnf", unsatisfiable)
	l.run(20, "solve a.cnf --proof p")
	for _, line := range []string{
		"gen pigeonhole -o", "shuffle a.cnf -o", "simplify a.cnf -o", "simplify a.cnf --proof", "mus a.cnf -o",
		"solve a.cnf --proof", "solve a.cnf --lrat", "check a.cnf p --core", "check a.cnf p --lrat",
	} {
		l.fails("would not be compressed", line+" x.GZ")
	}
	if _, err := os.Stat(l.path("x.GZ")); err == nil {
		t.Error("the file was written")
	}
}

func TestSlipsInTheArgumentsAreNamed(t *testing.T) {
	l := newLab(t)
	l.write("set/a.cnf", oneModel)
	l.write("notes.txt.cnf", "no formula")
	for line, want := range map[string]string{
		"study set": "name a study", "tune set": "name the spec", "tune lrb set --param alpha": `.alpha"`,
		"check set/a.cnf": "too few arguments", "solve a b": "too many arguments", "compare notes.txt.cnf": "no instance can be read: notes.txt.cnf",
	} {
		l.fails(want, line)
	}
}

func TestEverySVGNamesAFontThatMachinesHave(t *testing.T) {
	l := newLab(t)
	l.run(0, "gen pigeonhole --holes 4 -o a.cnf")
	l.run(0, "graph a.cnf -o graph.svg")
	l.run(0, "trace a.cnf --plot trace.svg")
	l.run(0, "compare a.cnf -c lrb --out o")
	for _, file := range []string{"graph.svg", "trace.svg", "o/report.html"} {
		contains(t, l.read(file), ",Times,serif")
	}
}
