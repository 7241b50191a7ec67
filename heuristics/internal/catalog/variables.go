package catalog

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/satlab/satlab/core/cnf"
)

// Range is the variable names from First to Last, which may run downwards.
type Range struct{ First, Last int }

// ParseRanges reads a list such as "3+1+10-20". The word "all" gives no ranges.
func ParseRanges(text string) (ranges []Range, valid bool) {
	if text == "all" {
		return nil, true
	}
	for item := range strings.SplitSeq(text, "+") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.ParseUint(from, 10, 31)
		last, lastErr := strconv.ParseUint(to, 10, 31)
		if firstErr != nil || lastErr != nil || first == 0 || last == 0 {
			return nil, false
		}
		ranges = append(ranges, Range{int(first), int(last)})
	}
	return ranges, true
}

// Resolve returns the formula's variables that a valid list names, each once, in the
// list's order. Names that no clause uses are passed over.
func Resolve(list string, f *cnf.Formula) []cnf.Var {
	ranges, _ := ParseRanges(list)
	if len(ranges) == 0 {
		return nil
	}
	name := func(v cnf.Var) int { return f.Name(v.Lit(true)) }
	byName := make([]cnf.Var, f.NumVars())
	for v := range byName {
		byName[v] = cnf.Var(v)
	}
	slices.SortFunc(byName, func(a, b cnf.Var) int { return cmp.Compare(name(a), name(b)) })
	firstFrom := func(least int64) int {
		i, _ := slices.BinarySearchFunc(byName, least, func(v cnf.Var, n int64) int { return cmp.Compare(int64(name(v)), n) })
		return i
	}

	var vars []cnf.Var
	listed := make([]bool, f.NumVars())
	for _, r := range ranges {
		start := len(vars)
		for _, v := range byName[firstFrom(int64(min(r.First, r.Last))):firstFrom(int64(max(r.First, r.Last))+1)] {
			if !listed[v] {
				listed[v], vars = true, append(vars, v)
			}
		}
		if r.First > r.Last {
			slices.Reverse(vars[start:])
		}
	}
	return vars
}
