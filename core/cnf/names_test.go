package cnf_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/satlab/satlab/core/cnf"
)

func variableNames(f *cnf.Formula) []int {
	var names []int
	for v := range cnf.Var(f.NumVars()) {
		names = append(names, f.Name(v.Lit(true)))
	}
	return names
}

func renamed(f *cnf.Formula) *cnf.Formula { return (&cnf.Problem{Formula: f}).Renamed().Formula }

func checkLitInvertsName(t *testing.T, f *cnf.Formula) {
	t.Helper()
	names := variableNames(f)
	for _, name := range append([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, math.MaxInt, math.MinInt}, names...) {
		for _, signed := range []int{name, -name} {
			if l, found := f.Lit(signed); found != slices.Contains(names, name) || found && f.Name(l) != signed {
				t.Errorf("among the names %v, Lit(%d) = %d, %v", names, signed, l, found)
			}
		}
	}
}

func TestWidenedAndWithKeepNames(t *testing.T) {
	for text, added := range map[string][]int{
		"p cnf 0 0\n":                 {1, 2, 3},
		"p cnf 2 1\n1 -2 0\n":         {3, 4, 5},
		"p cnf 6 1\n1 -2 0\n":         {7, 8, 9},
		"p cnf 7 1\n2 -7 4 0\n":       {8, 9, 10},
		"p cnf 9 1\n2 -7 4 0\n":       {10, 11, 12},
		"p cnf 1 1\n2 -1000000 4 0\n": {1000001, 1000002, 1000003},
	} {
		read, _, err := cnf.Read(strings.NewReader(text), "f")
		if err != nil {
			t.Fatal(err)
		}
		for seed := range uint64(3) {
			f := read.Shuffle(seed)
			wide := f.Widened(f.NumVars() + 1).Widened(0).Widened(f.NumVars() + 3)
			want := append(variableNames(f), added...)
			last := cnf.Var(wide.NumVars() - 1).Lit(false)
			with := wide.With(slices.Values([][]cnf.Lit{{last}, {}}))
			if !slices.Equal(variableNames(wide), want) || !slices.Equal(variableNames(with), want) ||
				wide.NumClauses() != f.NumClauses() || with.DeclaredVars() != f.DeclaredVars() {
				t.Errorf("%q: names %v and %v, want %v", text, variableNames(wide), variableNames(with), want)
			}
			var written strings.Builder
			if err := with.Write(&written); err != nil || written.String() != fmt.Sprintf("p cnf %d 2\n-%[1]d 0\n0\n", added[2]) {
				t.Errorf("%q: wrote %q, %v", text, &written, err)
			}
			for _, g := range []*cnf.Formula{f, wide, with, wide.Shuffle(5), renamed(wide)} {
				checkLitInvertsName(t, g)
			}
		}
	}
}
