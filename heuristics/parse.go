package heuristics

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satlab/satlab/heuristics/internal/catalog"
	"github.com/satlab/satlab/heuristics/internal/modes"
	"github.com/satlab/satlab/heuristics/internal/phase"
	"github.com/satlab/satlab/internal/suggest"
)

// Parse reads a spec. A parameter that could never have had an effect is an error; see
// also [Spec.Warnings].
func Parse(text string) (*Spec, error) {
	if err := catalog.Err(); err != nil {
		return nil, err
	}
	var p parser
	for mode := range p.spec.modes {
		p.spec.modes[mode] = configuration{map[catalog.Slot]*catalog.Entry{}, map[*catalog.Param]string{}}
	}
	err := p.words(basePreset+","+text, bothModes)
	if err == nil {
		err = p.check()
	}
	if err != nil {
		const longest = 100
		if len(text) > longest {
			text = strings.ToValidUTF8(text[:longest], "") + "…"
		}
		return nil, fmt.Errorf("spec %q: %w", text, err)
	}
	if len(p.undone) > 0 {
		p.spec.warnings = []string{fmt.Sprintf("in the spec %.100q, later words undo %s; each configuration needs its own -c, with any preset first",
			text, strings.Join(p.undone, " and "))}
	}
	return &p.spec, nil
}

// scope is the modes that a word applies to.
type scope []modes.Mode

var bothModes = scope{modes.Focused, modes.Stable}

type parser struct {
	spec     Spec
	inPreset bool
	scoped   string    // a word of the user's that has a scope
	settings []setting // the user's
	undone   []string
}

type setting struct {
	entry *catalog.Entry
	param *catalog.Param // nil for the choice of the entry itself
	scope scope
	inUse bool // when it was made
}

func (p *parser) words(text string, in scope) error {
	for word := range strings.SplitSeq(text, ",") {
		if err := p.word(strings.TrimSpace(word), in); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) word(word string, in scope) error {
	if name, rest, scoped := strings.Cut(word, ":"); scoped && !strings.Contains(name, "=") {
		mode := slices.Index(modes.Names[:], name)
		if mode < 0 {
			return fmt.Errorf("unknown scope %q; did you mean %q?", name, suggest.Nearest(name, modes.Names[:]))
		}
		if len(in) == 1 {
			return fmt.Errorf("%q is inside another scope; a mode cannot have modes of its own", word)
		}
		if !p.inPreset {
			p.scoped = word
		}
		return p.word(rest, scope{modes.Mode(mode)})
	}
	key, value, assigns := strings.Cut(word, "=")
	switch {
	case word == "":
		return errors.New(`a word is empty; write words joined by single commas, such as "glucose,mlr"`)
	case strings.Contains(key, "."):
		return p.parameter(key, value, in)
	case assigns:
		return p.slot(key, value, in)
	}
	if preset, found := findPreset(word); found {
		return p.preset(preset, in)
	}
	return p.bareName(word, in)
}

func (p *parser) preset(preset preset, in scope) error {
	for _, mode := range in {
		// The schedule is no part of a mode, so a preset for one mode leaves it alone.
		maps.DeleteFunc(p.spec.modes[mode].values, func(param *catalog.Param, _ string) bool {
			return len(in) > 1 || !p.isOfSchedule(param)
		})
	}
	outer := p.inPreset
	p.inPreset = true
	defer func() { p.inPreset = outer }()
	return p.words(preset.spec, in)
}

func (p *parser) isOfSchedule(param *catalog.Param) bool {
	return slices.ContainsFunc(catalog.All(), func(e *catalog.Entry) bool { return e.Slot == catalog.Modes && e.Param(param.Name) == param })
}

func (p *parser) bareName(name string, in scope) error {
	var spellings []string
	var found *catalog.Entry
	for _, e := range catalog.All() {
		if e.Name == name && !e.Common() {
			if e.Slot == catalog.Branch {
				return p.choose(e, in)
			}
			found, spellings = e, append(spellings, string(e.Slot)+"="+name)
		}
	}
	switch len(spellings) {
	case 0:
		return fmt.Errorf(`unknown word %q; did you mean %q? "satlab list" shows all`, name, suggest.Nearest(name, bareWords()))
	case 1:
		return p.choose(found, in)
	}
	return fmt.Errorf("%q fits several slots; write %s", name, strings.Join(spellings, " or "))
}

func (p *parser) slot(slot, name string, in scope) error {
	if !slices.Contains(catalog.Slots, catalog.Slot(slot)) {
		return fmt.Errorf("unknown slot %q; did you mean %q?", slot, p.nearestKey(slot))
	}
	if e := catalog.Find(catalog.Slot(slot), name); e != nil && !e.Common() {
		return p.choose(e, in)
	}
	names := namesIn(catalog.Slot(slot))
	return fmt.Errorf("no %s is called %q; did you mean %q? There are %s", slot, name, suggest.Nearest(name, names), strings.Join(names, ", "))
}

// nearestKey allows for a parameter that was written without its heuristic.
func (p *parser) nearestKey(key string) string {
	var slots []string
	for _, slot := range catalog.Slots {
		if e := p.spec.modes[0].slots[slot]; e.Param(key) != nil {
			return e.Name + "." + key
		}
		slots = append(slots, string(slot))
	}
	return suggest.Nearest(key, slots)
}

func (p *parser) choose(e *catalog.Entry, in scope) error {
	if e.Slot == catalog.Modes && len(in) == 1 {
		if p.inPreset && e.Name == modes.Single {
			return nil
		}
		return errors.New("a mode cannot have modes of its own; remove the scope, or take a preset with one mode")
	}
	for _, mode := range in {
		p.spec.modes[mode].slots[e.Slot] = e
	}
	if !p.inPreset {
		p.settings = append(p.settings, setting{e, nil, in, true})
	}
	return nil
}

func (p *parser) parameter(name, text string, in scope) error {
	entry, param := catalog.FindParam(name)
	if entry == nil {
		return fmt.Errorf("unknown parameter %q; did you mean %q?", name, suggest.Nearest(name, parameterNames()))
	}
	value, err := param.Parse(text)
	if err != nil {
		return fmt.Errorf("%s %w", name, err)
	}
	if entry.Slot == catalog.Modes && len(in) == 1 {
		return fmt.Errorf("%s is about both modes; remove its scope", name)
	}
	for _, mode := range in {
		p.spec.modes[mode].values[param] = value
	}
	if !p.inPreset {
		c := p.spec.modes[in[0]]
		p.settings = append(p.settings, setting{entry, param, in, c.uses(entry) && param.Applies(c.valuesOf(entry))})
	}
	return nil
}

func (p *parser) check() error {
	if !p.spec.hasModes() {
		if p.scoped != "" {
			return fmt.Errorf(`%q has a scope, but there is only one mode; add "modes=alternate" or "modes=once"`, p.scoped)
		}
		p.spec.modes[modes.Stable] = p.spec.modes[modes.Focused]
	}
	for _, set := range p.settings {
		if err := p.checkEffect(set); err != nil {
			return err
		}
	}
	for _, c := range p.spec.modes {
		if brancher := c.slots[catalog.Branch]; c.slots[catalog.Phase].Name == phase.Own && !brancher.OwnPhase {
			return fmt.Errorf(`%s prefers no value, so "phase=own" cannot work; take "phase=saved"`, brancher.Name)
		}
	}
	return nil
}

func (p *parser) checkEffect(set setting) error {
	name, missing := set.entry.Name, string(set.entry.Slot)+"="+set.entry.Name
	if set.param != nil {
		name += "." + set.param.Name
	}
	for _, mode := range set.scope {
		c := p.spec.modes[mode]
		_, kept := c.values[set.param]
		switch {
		case !c.uses(set.entry):
		case set.param == nil, kept && set.param.Applies(c.valuesOf(set.entry)):
			return nil
		case kept:
			missing = set.entry.Name + "." + set.param.Needs
		default:
			set.inUse = true // but a preset came later
		}
	}
	if set.inUse {
		p.undone = append(p.undone, name)
		return nil
	}
	return fmt.Errorf("%s has no effect without %q; add that word, or remove the parameter", name, missing)
}
