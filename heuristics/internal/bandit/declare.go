// Package bandit lets a bandit choose at each restart among branching heuristics or restart policies.
package bandit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
	"github.com/satlab/satlab/learn"
)

const (
	depthReward = "depth"
	glrReward   = "glr"
)

func init() {
	declare(catalog.Branch, "bandit", "a bandit chooses one of several branching heuristics at each restart, and only that one learns", "vsids+chb", depthReward,
		func(c *chooser) core.Listener {
			if slices.ContainsFunc(c.arms, func(a arm) bool { return a.scorer == nil }) {
				return brancher{c}
			}
			return scoringBrancher{brancher{c}}
		})
	declare(catalog.Restart, "restart_bandit", "a bandit chooses one of several restart policies at each restart", "luby+ema", glrReward,
		func(c *chooser) core.Listener { return restarter{c} })
}

func declare(slot catalog.Slot, name, summary, arms, reward string, wrap func(*chooser) core.Listener) {
	partsOf := func(list string) (parts []*catalog.Entry) {
		for arm := range strings.SplitSeq(list, "+") {
			parts = append(parts, catalog.Find(slot, arm))
		}
		return parts
	}
	checkArms := func(list string) error {
		parts := partsOf(list)
		for i, e := range parts {
			if list != arms && (len(parts) < 2 || e == nil || e.Common() || e.Name == name || slices.Contains(parts[:i], e)) {
				return fmt.Errorf("must list two or more different heuristics of the slot %s, such as %s", slot, arms)
			}
		}
		return nil
	}
	catalog.Add(catalog.Entry{
		Slot: slot, Name: name, Summary: summary, Paper: `Cherif, Habet and Terrioux, "Combining VSIDS and CHB Using Restarts in SAT", 2021`,
		Params: []catalog.Param{
			{Name: "arms", Kind: catalog.Text, Default: arms, Check: checkArms, Help: "what it chooses from, joined by +; their own parameters apply"},
			{Name: "policy", Kind: catalog.Choice, Default: "ucb1", Choices: []string{"ucb1", "moss", "round_robin"}, Help: "how it chooses; round_robin is the control"},
			{Name: "c", Kind: catalog.Float, Default: "4", Min: 0, Max: 100, Tune: catalog.Span{Low: 0.001, High: 10, Scale: catalog.Log}, Help: "weight of exploration, under the root"},
			{Name: "reward", Kind: catalog.Choice, Default: reward, Choices: []string{depthReward, glrReward},
				Help: "of the time between two restarts: log₂ of its decisions over the variables decided, or its conflicts for each decision"},
		},
		Parts: func(v catalog.Values) []*catalog.Entry { return partsOf(v["arms"]) },
		New: func(s *core.Search, v catalog.Values) core.Listener {
			var arms []arm
			for _, e := range partsOf(v["arms"]) {
				arms = append(arms, newArm(e.New(s, v.Of(e))))
			}
			return wrap(newChooser(s, name, arms, policy(v, len(arms)), v["reward"] == glrReward))
		},
	})
}

func policy(v catalog.Values, arms int) *learn.Bandit {
	switch v["policy"] {
	case "ucb1":
		return learn.NewUCB1(arms, v.Number("c"))
	case "moss":
		return learn.NewMOSS(arms, v.Number("c"))
	}
	return learn.NewRoundRobin(arms)
}
