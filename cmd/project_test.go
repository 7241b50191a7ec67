//go:build unix

package cmd_test

import (
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/satlab/satlab/cmd"
	"github.com/satlab/satlab/heuristics"
)

const module = "github.com/satlab/satlab/"

// Imports point down this list, also by way of internal packages.
var layers = []string{"cmd", "experiments", "analysis", "heuristics", "core", "learn"}

func TestImportsPointDown(t *testing.T) {
	listing, err := exec.Command("go", "list", "-pgo=off", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	layerOf := func(path string) int {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		return slices.Index(layers, top)
	}
	checked := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		for _, dependency := range paths[1:] {
			from, to := layerOf(paths[0]), layerOf(dependency)
			if from >= 0 && to >= 0 {
				checked++
			}
			if to >= 0 && to < from || from > 0 && strings.Contains(dependency, "cobra") {
				t.Errorf("%s depends on %s", paths[0], dependency)
			}
		}
	}
	if checked == 0 {
		t.Error("no import was checked")
	}
}

func TestCoreNamesNoHeuristic(t *testing.T) {
	words, _ := heuristics.Words()
	ordinary := []string{"order", "random", "fixed", "none", "lookahead", "satlab"} // English, too, or in import paths
	var names []string
	for _, word := range words {
		if name := strings.TrimPrefix(word.Name, word.Kind+"="); slices.Contains([]string{"preset", "branch", "restart"}, word.Kind) && !slices.Contains(ordinary, name) {
			names = append(names, regexp.QuoteMeta(name))
		}
	}
	pattern := regexp.MustCompile(`(?i)\b(` + strings.Join(names, "|") + `)\b`)
	files, _ := filepath.Glob("../core/*.*")
	below, _ := filepath.Glob("../core/*/*.go")
	inner, _ := filepath.Glob("../core/internal/*/*.go")
	for _, file := range slices.Concat(files, below, inner) {
		if text, _ := os.ReadFile(file); !strings.HasSuffix(file, "_test.go") && pattern.Match(text) {
			t.Errorf("%s names %s", file, pattern.Find(text))
		}
	}
	if len(files) == 0 || len(inner) == 0 || !pattern.MatchString("VSIDS") {
		t.Error("nothing was checked")
	}
}

func TestReferencePageIsCurrent(t *testing.T) {
	const path, heading = "../docs/reference.md", "# Reference\n\nEverything that a [spec](specs.md) can name, as `satlab list --format markdown` prints it.\n\n"
	l := newLab(t)
	want := heading + l.run(0, "list --format markdown").stdout
	if *update {
		l.must(os.WriteFile(path, []byte(want), 0o666))
	}
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("%s is out of date; run this test with -update", path)
	}
}

func TestManualShowsTheExample(t *testing.T) {
	page, _ := os.ReadFile("../docs/writing-a-heuristic.md")
	for _, name := range []string{"main.go", "main_test.go"} {
		if example, err := os.ReadFile("../examples/recency/" + name); err != nil || !strings.Contains(string(page), string(example)) {
			t.Errorf("the manual's listing differs from the example's %s (%v)", name, err)
		}
	}
}

// commands yields the root and all below it.
func commands() iter.Seq[*cobra.Command] {
	all := []*cobra.Command{cmd.NewRoot()}
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].Commands()...)
	}
	return slices.Values(all)
}

func TestEveryCommandHasExamples(t *testing.T) {
	for c := range commands() {
		if !strings.Contains(c.Example, c.CommandPath()) {
			t.Errorf("%s --help has no example of it", c.CommandPath())
		}
	}
}

// A flag that takes a value in one command takes one in all, and a letter stands for one flag.
func TestFlagsAreAlikeInEveryCommand(t *testing.T) {
	byName, byLetter := map[string]*pflag.Flag{}, map[string]string{}
	for c := range commands() {
		c.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if other := byName[f.Name]; other != nil && (other.Shorthand != f.Shorthand || other.NoOptDefVal != f.NoOptDefVal) {
				t.Errorf("--%s of %s is not written as in other commands", f.Name, c.CommandPath())
			}
			if other := byLetter[f.Shorthand]; f.Shorthand != "" && other != "" && other != f.Name {
				t.Errorf("-%s is both --%s and --%s", f.Shorthand, f.Name, other)
			}
			byName[f.Name], byLetter[f.Shorthand] = f, f.Name
		})
	}
}
