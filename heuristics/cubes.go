package heuristics

import (
	"github.com/satlab/satlab/core"
	"github.com/satlab/satlab/heuristics/internal/catalog"
)

func init() {
	catalog.Add(catalog.Entry{Slot: catalog.Cubes, Name: "none", Summary: "search the whole formula at all times"})
	catalog.Add(catalog.Entry{
		Slot: catalog.Cubes, Name: "dense", Paper: "Lipping, MSc thesis on implicative density, 2019, Algorithms 2 to 5",
		Summary: "Cubify and CubeSearch: at each restart, score cubes by implicative density and search under the densest",
		Params: []catalog.Param{
			{Name: "width", Kind: catalog.Int, Default: "6", Min: 2, Max: 30, Help: "longest clause that is cubified"},
			{Name: "effort", Kind: catalog.Float, Default: "1", Min: 0.01, Max: 100, Help: "propagations of Cubify for each one of plain search"},
			{Name: "threshold", Kind: catalog.Float, Default: "5", Min: 0, Max: 1000, Help: "times the mean density that a cube needs to be searched"},
			{Name: "always", Kind: catalog.Bool, Default: "false", Help: "search cubes in every round, as the thesis has it; its code waits until no clause is left to cubify"},
			{Name: "mean", Kind: catalog.Choice, Default: "ever", Choices: []string{"ever", "held"}, Help: "over all cubes ever scored, as the code has it, or over those still held, as the thesis does"},
			{Name: "phases", Kind: catalog.Bool, Default: "true", Help: "let Cubify's assignments overwrite the saved phases, as in the code"},
		},
		New: func(_ *core.Search, v catalog.Values) core.Listener {
			return core.CubeSearch{
				Width: int(v.Number("width")), Effort: v.Number("effort"), Threshold: v.Number("threshold"),
				Always: v.Bool("always"), MeanHeld: v["mean"] == "held", SavePhases: v.Bool("phases"),
			}
		},
	})
}
