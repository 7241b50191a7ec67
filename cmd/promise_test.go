//go:build unix

package cmd_test

import (
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/satlab/satlab/heuristics"
)

// keepPromise holds what there is now against a list that may only grow.
func keepPromise(t *testing.T, name string, now []string) {
	path := "testdata/promised/" + name + ".txt"
	text, err := os.ReadFile(path)
	if err != nil && !*update {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	for _, line := range now {
		if !*update && !slices.Contains(promised, line) {
			t.Errorf("new; promise it for good with -update, or hide it: %s", line)
		}
	}
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(append(promised, now...))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestPromisedCommandsAndFlags(t *testing.T) {
	var lines []string
	for c := range commands() {
		add := func(words ...string) {
			lines = append(lines, strings.Join(append([]string{c.CommandPath()}, words...), " "))
		}
		add()
		c.InitDefaultVersionFlag()
		c.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if f.Hidden {
				return
			}
			long := "--" + f.Name
			if f.NoOptDefVal != "" {
				add(long)
			} else {
				add(long, "VALUE")
			}
			if _, repeats := f.Value.(pflag.SliceValue); repeats {
				add(long, "repeats")
			}
			if f.Shorthand != "" {
				add(long, "is also -"+f.Shorthand)
			}
			if complete, found := c.GetFlagCompletionFunc(f.Name); found && f.Name != "config" && f.Name != "param" { // those take words of a spec
				for _, choice := range choicesOf(c, complete) {
					add(long + "=" + choice)
				}
			}
		})
		if c.Name() == "study" {
			for _, name := range choicesOf(c, c.ValidArgsFunction) {
				add(name)
			}
		}
	}
	keepPromise(t, "commands", lines)
}

func choicesOf(c *cobra.Command, complete cobra.CompletionFunc) []string {
	choices, _ := complete(c, nil, "")
	var names []string
	for _, choice := range choices {
		name, _, _ := strings.Cut(choice, "\t")
		names = append(names, name)
	}
	return names
}

func TestPromisedWordsOfASpec(t *testing.T) {
	words, err := heuristics.Words()
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, word := range words {
		lines = append(lines, strings.TrimSpace(word.Kind+" "+word.Name+" "+word.Type))
		if word.Type == "choice" {
			for choice := range strings.SplitSeq(word.Tune, "+") {
				lines = append(lines, "parameter "+word.Name+"="+choice)
			}
		}
	}
	keepPromise(t, "specs", lines)
}

func TestPromisedAPI(t *testing.T) {
	var lines []string
	for _, s := range checkTypes(t, "linux", "amd64") {
		if !s.public() {
			continue
		}
		for _, name := range s.checked.Scope().Names() {
			if object := s.checked.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(object)...)
			}
		}
	}
	for _, line := range lines {
		if strings.Contains(line, "internal/") {
			t.Errorf("shows a type that users cannot name: %s", line)
		}
	}
	keepPromise(t, "api", lines)
}

// describe gives a line to each thing that a user's code can rely on.
func describe(object types.Object) []string {
	name := qualifier(object.Pkg()) + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{name + " var " + spell(object.Type())}
	case *types.TypeName:
		if named, defined := object.Type().(*types.Named); defined {
			return describeType(name, named)
		}
		return []string{name + " = " + spell(object.Type())}
	}
	return []string{name + " " + spell(object.Type())}
}

func describeType(name string, named *types.Named) (lines []string) {
	head := name + " type" + spellTypeParameters(named.TypeParams()) + " "
	switch underlying := named.Underlying().(type) {
	case *types.Struct:
		lines = append(describeFields(name, underlying), head+"struct")
	case *types.Interface: // in one line, since a new method breaks those who implement it
		return []string{head + spell(underlying)}
	default:
		lines = []string{head + spell(underlying)}
	}
	ofValues := types.NewMethodSet(named)
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		if m := method.Obj(); m.Exported() && ofValues.Lookup(m.Pkg(), m.Name()) != nil {
			lines = append(lines, name+"."+m.Name()+" method "+spell(m.Type()))
		} else if m.Exported() {
			lines = append(lines, name+"."+m.Name()+" pointer method "+spell(m.Type()))
		}
	}
	return lines
}

func describeFields(name string, fields *types.Struct) (lines []string) {
	for field := range fields.Fields() {
		if field.Exported() {
			lines = append(lines, name+"."+field.Name()+" field "+spell(field.Type()))
		}
		inner := field.Type()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem()
		}
		if promoted, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() {
			lines = append(lines, describeFields(name, promoted)...)
		}
	}
	return lines
}

func qualifier(p *types.Package) string { return strings.TrimPrefix(p.Path(), module) }

// spell leaves out what a caller cannot tell: the names of parameters and aliases, and unexported methods.
func spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + spell(t.Elem())
	case *types.Slice:
		return "[]" + spell(t.Elem())
	case *types.Map:
		return "map[" + spell(t.Key()) + "]" + spell(t.Elem())
	case *types.Named:
		if t.TypeArgs().Len() > 0 {
			return qualifier(t.Obj().Pkg()) + "." + t.Obj().Name() + "[" + spellEach(slices.Collect(t.TypeArgs().Types()), spell, ", ") + "]"
		}
	case *types.Signature:
		return spellSignature(t)
	case *types.Interface:
		if t.IsMethodSet() {
			return "interface{" + spellEach(slices.Collect(t.Methods()), spellMethod, "; ") + "}"
		}
	}
	return types.TypeString(types.Unalias(t), qualifier)
}

func spellMethod(m *types.Func) string {
	if !m.Exported() {
		return "sealed"
	}
	return m.Name() + strings.TrimPrefix(spell(m.Type()), "func")
}

func spellSignature(s *types.Signature) string {
	list := func(tuple *types.Tuple) string {
		return spellEach(slices.Collect(tuple.Variables()), func(v *types.Var) string { return spell(v.Type()) }, ", ")
	}
	text := "func" + spellTypeParameters(s.TypeParams()) + "(" + list(s.Params())
	if s.Variadic() {
		text += "..."
	}
	return strings.TrimSuffix(text+") ("+list(s.Results())+")", " ()")
}

func spellTypeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	return "[" + spellEach(slices.Collect(list.TypeParams()), func(p *types.TypeParam) string { return p.Obj().Name() + " " + spell(p.Constraint()) }, ", ") + "]"
}

func spellEach[Item any](items []Item, spell func(Item) string, between string) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, spell(item))
	}
	return strings.Join(texts, between)
}
