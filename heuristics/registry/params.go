package registry

import (
	"fmt"
	"strconv"

	"github.com/satlab/satlab/heuristics/internal/catalog"
)

// Param is a [Float], [Int], [Bool] or [Choice]. In each, Name is what follows the dot
// in a spec, and Help is one line. Needs, if set, is the "name=value" of another
// parameter of the heuristic without which this one has no effect. A Fixed one is tuned
// only when it is asked for by name.
type Param interface{ declaration() catalog.Param }

// Values are the settings of one heuristic's parameters. Read them with a parameter's In method.
type Values struct{ values catalog.Values }

func (v Values) holding(name string) catalog.Values {
	if _, declared := v.values[name]; !declared {
		panic(fmt.Sprintf("parameter %q is read but is not in Info.Params", name))
	}
	return v.values
}

// Float is a real parameter between Min and Max, both included.
type Float struct {
	Name, Help, Needs string
	Default, Min, Max float64
	Tune              Span
	Fixed             bool
}

// In returns the parameter's value.
func (p Float) In(v Values) float64 { return v.holding(p.Name).Number(p.Name) }

func (p Float) declaration() catalog.Param {
	return catalog.Param{
		Kind: catalog.Float, Name: p.Name, Help: p.Help, Needs: p.Needs,
		Default: catalog.FormatNumber(p.Default), Min: p.Min, Max: p.Max, Tune: p.Tune.span, Fixed: p.Fixed,
	}
}

// Int is a whole parameter between Min and Max, both included and within ±2^53.
type Int struct {
	Name, Help, Needs string
	Default, Min, Max int64
	Tune              Span
	Fixed             bool
}

// In returns the parameter's value.
func (p Int) In(v Values) int64 { return int64(v.holding(p.Name).Number(p.Name)) }

func (p Int) declaration() catalog.Param {
	declared := Float{p.Name, p.Help, p.Needs, float64(p.Default), float64(p.Min), float64(p.Max), p.Tune, p.Fixed}.declaration()
	declared.Kind = catalog.Int
	return declared
}

// Bool is a switch.
type Bool struct {
	Name, Help, Needs string
	Default, Fixed    bool
}

// In returns the parameter's value.
func (p Bool) In(v Values) bool { return v.holding(p.Name).Bool(p.Name) }

func (p Bool) declaration() catalog.Param {
	return catalog.Param{Kind: catalog.Bool, Name: p.Name, Help: p.Help, Needs: p.Needs, Default: strconv.FormatBool(p.Default), Fixed: p.Fixed}
}

// Choice is one of a few words.
type Choice struct {
	Name, Help, Needs string
	Default           string
	Choices           []string
	Fixed             bool
}

// In returns the parameter's value.
func (p Choice) In(v Values) string { return v.holding(p.Name)[p.Name] }

func (p Choice) declaration() catalog.Param {
	return catalog.Param{Kind: catalog.Choice, Name: p.Name, Help: p.Help, Needs: p.Needs, Default: p.Default, Choices: p.Choices, Fixed: p.Fixed}
}
