package forecast

import (
	"math"
	"slices"
)

// schedule says when to refit: often at first, then rarely, and soon after the errors have grown.
type schedule struct {
	Age, Next      int     // in samples, without those of flat stretches
	Calm           int     // the age before which trouble is not looked for again
	Recent, Steady float64 // means of ln |error|
	Seen           int
}

// FewestSamples is how many samples the first model needs.
const FewestSamples = 8

var earlyRefits = []int{FewestSamples, 16, 32, 64, 128, 200, 300, 450, 700, 1200}

const longestInterval = 1 << 14

func newSchedule() schedule {
	return schedule{Next: earlyRefits[0], Calm: earlyRefits[len(earlyRefits)-2]}
}

func (s *schedule) watch(settled sample, spread float64) {
	const recent, steady, pause = 50, 1000, 1000
	if settled.Verdict == missing {
		return
	}
	size := math.Log(math.Abs(settled.Error) + 1e-6*spread)
	s.Seen++
	s.Recent += (size - s.Recent) / float64(min(s.Seen, recent))
	s.Steady += (size - s.Steady) / float64(min(s.Seen, steady))
	if s.Age >= s.Calm && s.Recent-s.Steady > math.Log(2.5) {
		s.Next, s.Calm = min(s.Next, s.Age+100), s.Age+pause
	}
}

// due counts a sample, and reports whether to refit now.
func (s *schedule) due() bool {
	if s.Age++; s.Age < s.Next {
		return false
	}
	switch i := slices.IndexFunc(earlyRefits, func(age int) bool { return age > s.Age }); {
	case i >= 0:
		s.Next = earlyRefits[i]
	case s.Age < s.Calm:
		s.Next = s.Age + historyLength/2 // by then the history is mostly of the new regime
	default:
		s.Next = s.Age + min(2*s.Age, longestInterval)
	}
	return true
}
