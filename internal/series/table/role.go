package table

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// The patterns match a whole name, with or without a unit after it.
var (
	timeName = regexp.MustCompile(`^(t|x|((elapsed|unix|epoch|local|decimal|rel|relative)[ _-]?)?(time|date|datetime|times|timestamps?)|` +
		`zeit|uhrzeit|datum|temps|tiempo|fecha|year|jahr|month|monat|day|tag|week|hour|minute|seconds?|secs?|ms|millis|epoch)` +
		`([ _.-]*(\(.*\)|\[.*\])|[ _/.-](s|ms|us|ns|sec|min|h|utc|in .*))?$`)
	counterName = regexp.MustCompile(`^(|#|n|i|k|id|no\.?|nr\.?|idx|index|row|step|iteration|frame|unnamed: 0|sample([ _-]?(index|number|no\.?|#))?)$`)
)

// Classify says what a numeric column is, from its name and its first values.
//
// A name alone is not trusted, since a column called time can be a duration
// that is worth forecasting. Without a telling name it takes even steps.
func Classify(name string, values []float64) Role {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(values) == 0 {
		return Empty
	}
	name = strings.ToLower(strings.TrimSpace(name))
	name = name[strings.LastIndexByte(name, ':')+1:]
	s := stepsOf(values)
	ordered := s.up == 0 || s.down == 0
	// Months, hours and packet numbers count up and start again.
	cyclic := s.whole && s.ones > 0 && s.ones == s.up && 3*s.down < s.up+1
	switch {
	case s.up+s.down == 0:
		return Constant
	case timeName.MatchString(name) && (s.even || name != "x" && (ordered || cyclic)):
		return Time
	case counterName.MatchString(name) && name != "" && s.whole && (ordered || cyclic):
		return Counter
	case len(values) < 3 && name != "":
		return Signal
	case s.even && s.whole, cyclic && s.up+s.down == len(values)-1:
		return Counter
	case s.even:
		return Time
	}
	return Signal
}

type steps struct {
	up, down, ones int
	whole          bool
	even           bool // one way, and on a straight line but for rounding
}

func stepsOf(x []float64) steps {
	s := steps{whole: x[0] == math.Trunc(x[0]), even: len(x) > 2}
	mean := (x[len(x)-1] - x[0]) / float64(len(x)-1)
	for i := 1; i < len(x); i++ {
		d := x[i] - x[i-1]
		switch {
		case d == 1:
			s.ones++
			s.up++
		case d > 0:
			s.up++
		case d < 0:
			s.down++
		}
		s.whole = s.whole && d == math.Trunc(d)
		s.even = s.even && math.Abs(x[i]-x[0]-float64(i)*mean) < 0.4*math.Abs(mean)
	}
	return s
}
