package learn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func play(b *Bandit, rounds int, reward func(arm int) float64) (arms []int) {
	for range rounds {
		arm := b.Choose()
		b.Reward(arm, reward(arm))
		arms = append(arms, arm)
	}
	return arms
}

func TestBanditsOnAWorkedExample(t *testing.T) {
	// Arm 0 pays 1 and arm 1 nothing. With c = 4, after n plays, of which arm 1 had one:
	// UCB1 compares 1 + √(4 ln(n+1)/(n−1)) with √(4 ln(n+1)): 3.10 > 2.10, 2.67 > 2.35, 2.46 < 2.54.
	// MOSS compares 1 with √(4 ln(n/2)): 1 > 0, 1 < 1.27.
	for name, c := range map[string]struct {
		bandit *Bandit
		want   []int
	}{
		"ucb1":        {NewUCB1(2, 4), []int{0, 1, 0, 0, 1}},
		"moss":        {NewMOSS(2, 4), []int{0, 1, 0, 1}},
		"round robin": {NewRoundRobin(3), []int{0, 1, 2, 0, 1, 2, 0}},
	} {
		if got := play(c.bandit, len(c.want), func(arm int) float64 { return float64(1 - arm) }); !slices.Equal(got, c.want) {
			t.Errorf("%s plays %v, want %v", name, got, c.want)
		}
	}
}

func TestBanditsChooseByTheirFormulas(t *testing.T) {
	const k, c = 3, 0.7
	for name, policy := range map[string]struct {
		bandit *Bandit
		log    func(own, all float64) float64
	}{
		"ucb1": {NewUCB1(k, c), func(_, all float64) float64 { return math.Log(all + 1) }},
		"moss": {NewMOSS(k, c), func(own, all float64) float64 { return max(math.Log(all/k/own), 0) }},
	} {
		random := rand.New(rand.NewPCG(1, 3))
		var sums, plays, indices [k]float64
		for round := range 300 {
			want := round
			if round >= k {
				for arm := range k {
					indices[arm] = sums[arm]/plays[arm] + math.Sqrt(c*policy.log(plays[arm], float64(round))/plays[arm])
				}
				want = slices.Index(indices[:], slices.Max(indices[:]))
			}
			if got := policy.bandit.Choose(); got != want {
				t.Fatalf("%s plays %d in round %d, with indices %v", name, got, round, indices)
			}
			reward := random.Float64() + 0.1*float64(want)
			policy.bandit.Reward(want, reward)
			sums[want], plays[want] = sums[want]+reward, plays[want]+1
		}
	}
}

func TestBanditsFindTheBestArm(t *testing.T) {
	chances := []float64{0.3, 0.7, 0.4}
	for name, b := range map[string]*Bandit{"ucb1": NewUCB1(3, 2), "moss": NewMOSS(3, 2)} {
		random, plays := rand.New(rand.NewPCG(1, 2)), [3]int{}
		for _, arm := range play(b, 5000, func(arm int) float64 { return float64(int(random.Float64() + chances[arm])) }) {
			plays[arm]++
		}
		if plays[1] < 4500 || slices.Min(plays[:]) < 20 || b.Mean(1) < 0.67 || b.Mean(1) > 0.73 {
			t.Errorf("%s: plays %v, mean %v", name, plays, b.Mean(1))
		}
	}
}
