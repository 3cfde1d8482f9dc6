package series

import (
	"math"
	"slices"
	"testing"

	"github.com/qkaf/qkaf/internal/testkit"
)

func TestCloseGaps(t *testing.T) {
	gappy := func() *Series {
		nan := math.NaN()
		return &Series{Values: []float64{nan, 1, nan, nan, 4, 5, nan}, Inputs: [][]float64{{0, 1, 2, 3, 4, nan, 6}}}
	}
	s := gappy()
	if kept := testkit.Must(s.CloseGaps(DropGaps)); !slices.Equal(kept, []int{1, 4}) ||
		!slices.Equal(s.Values, []float64{1, 4}) || !slices.Equal(s.Inputs[0], s.Values) || len(s.Notices) != 1 {
		t.Errorf("drop: %+v, kept %v", s, kept)
	}
	s = gappy()
	testkit.Must(s.CloseGaps(InterpolateGaps))
	if !slices.Equal(s.Values, []float64{1, 1, 2, 3, 4, 5, 5}) || s.Inputs[0][5] != 5 || len(s.Notices) != 1 {
		t.Errorf("interpolate: %+v", s)
	}
	if _, err := gappy().CloseGaps(RefuseGaps); err == nil {
		t.Error("error: no error")
	}
}

func TestFitScaler(t *testing.T) {
	for method, want := range map[string]Scaler{
		Unscaled: {0, 1}, Center: {3, 1}, MinMax: {1, 5}, Robust: {2, 1.4826}, Standard: {3, math.Sqrt(7)},
	} {
		if got := FitScaler(method, []float64{1, 2, 6}); got != want {
			t.Errorf("%s: got %v, want %v", method, got, want)
		}
		if got := FitScaler(method, []float64{0.1, 0.1, 0.1}); got.Spread != 1 {
			t.Errorf("%s of a flat stretch: %v", method, got)
		}
	}
}

func TestEmbed(t *testing.T) {
	got := Embed([][]float64{{10, 11, 12, 13}, {0, 1, 2, 3}}, 2, 2, 2)
	if want := []float64{11, 12, 1, 2, 12, 13, 2, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
