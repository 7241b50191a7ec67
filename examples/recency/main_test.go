package main

import (
	"testing"

	"github.com/satlab/satlab/heuristics/heuristictest"
)

func TestConformance(t *testing.T) { heuristictest.Check(t, "recency") }
