// Package heuristics turns a spec into the heuristics of a solver.
//
// A spec is words joined by commas, and later words win. A word is a preset
// ("glucose"), a heuristic ("sgdb", or "restart=glucose" where a name is shared), or a
// parameter ("lrb.alpha=0.3"). A spec without a preset starts from "maplesat". With
// two modes, a scope narrows a word to one of them ("stable:lrb").
//
// Package registry adds heuristics, and package heuristictest checks them.
package heuristics
