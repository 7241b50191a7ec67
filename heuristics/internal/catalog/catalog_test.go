package catalog

import (
	"strings"
	"testing"
)

func TestFaultyDeclarationsAreReported(t *testing.T) {
	rate := Param{Name: "rate", Kind: Float, Default: "1", Max: 1}
	for want, e := range map[string]Entry{
		"must start with a letter":      {Name: "My,Rule"},
		"the name is taken":             {Slot: Branch, Name: "first"},
		"first.rate is declared twice":  {Slot: Phase, Name: "first", Params: []Param{rate}},
		"x.rate is declared twice":      {Name: "x", Params: []Param{rate, rate}},
		"default of p must be a number": {Name: "x", Params: []Param{{Name: "p", Kind: Float, Default: "2", Max: 1}}},
		"not another parameter":         {Name: "x", Params: []Param{{Name: "p", Kind: Bool, Default: "true", Needs: "q=true"}}},
	} {
		entries, problems = nil, nil
		Add(Entry{Slot: Branch, Name: "first", Params: []Param{rate}})
		if Add(e); Err() == nil || !strings.Contains(Err().Error(), want) || len(All()) != 1 {
			t.Errorf("got %v, want %q", Err(), want)
		}
	}
}
