package learn

// StepSize is a learning rate that falls linearly to a floor.
type StepSize struct {
	Value     float64
	Decrement float64
	Floor     float64
}

// Fall takes one decrement, unless the floor is reached.
func (s *StepSize) Fall() {
	if s.Value > s.Floor {
		s.Value = max(s.Value-s.Decrement, 0)
	}
}

// ERWA returns the exponential recency weighted average after one more reward.
func ERWA(average, reward, step float64) float64 {
	return float64((1-step)*average) + float64(step*reward)
}
