package run

import (
	"fmt"
	"slices"
	"strings"
)

// ObservedName tells a configuration with observers from the same one without.
func ObservedName(name string, observers []string) string {
	if len(observers) == 0 {
		return name
	}
	return name + " [" + strings.Join(observers, "+") + "]"
}

func (c Config) namedForObservers() Config {
	_, observers := c.Spec()
	c.Name = ObservedName(c.Name, observers)
	return c
}

// configsAfter returns the asked configurations, and then the experiment's others. Where one name has been
// used with different observers, those become part of it, so that neither's runs stand in for the other's.
func (e *Experiment) configsAfter(asked []Config) ([]Config, error) {
	var configs []Config
	olds := slices.Clone(e.Configs)
	for _, config := range asked {
		i := indexOfName(olds, config.Name)
		switch {
		case i >= 0 && !sameSolver(config, olds[i]):
			if old := olds[i]; e.hasWorked(old) {
				return nil, fmt.Errorf("%q meant something else in its runs (%s), so the new one needs another name", old.Name, firstDifference(old.Identity, config.Identity))
			}
		case i >= 0 && config.Identity != olds[i].Identity:
			config, olds[i] = config.namedForObservers(), olds[i].namedForObservers()
		case i < 0:
			if j := indexOfName(olds, config.namedForObservers().Name); j >= 0 && olds[j].Identity == config.Identity {
				config.Name = olds[j].Name
			}
		}
		configs = append(configs, config)
	}
	var distinct []Config
	for _, config := range append(configs, olds...) {
		if indexOfName(distinct, config.Name) < 0 {
			distinct = append(distinct, config)
		}
	}
	return distinct, nil
}

func indexOfName(configs []Config, name string) int {
	return slices.IndexFunc(configs, func(c Config) bool { return c.Name == name })
}

// sameSolver disregards observers.
func sameSolver(a, b Config) bool {
	specOfA, _ := a.Spec()
	specOfB, _ := b.Spec()
	return specOfA == specOfB
}

// hasWorked is false for a command that was mistyped, whose name is free to be used again.
func (e *Experiment) hasWorked(config Config) bool {
	for _, r := range e.Records {
		if r.Identity == config.Identity && r.Status != Crash && r.Status != Unreadable {
			return true
		}
	}
	return false
}

func firstDifference(old, current string) string {
	const longest = 80
	words := strings.Split(current, ",")
	for word := range strings.SplitSeq(old, ",") {
		if !slices.Contains(words, word) {
			return fmt.Sprintf("%.*s", longest, word)
		}
	}
	return "it had fewer parameters"
}
