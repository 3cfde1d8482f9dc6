package config

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/param"
)

// Axis is a swept key and its values, as the key's field prints them.
type Axis struct {
	Key    string
	Values []string
}

func (d *Document) sweep(e *Experiment) error {
	n := get(d.root, "sweep")
	if err := d.section(n, "sweep", nil, SweepFields().Names()...); err != nil {
		return err
	}
	points := 1
	for key, value := range pairs(n) {
		if !e.takes(key.Value) {
			return d.errorf(key, "none of the filters takes %s; qkaf list shows their keys", key.Value)
		}
		list, err := d.texts(value, key.Value)
		if err != nil {
			return err
		}
		axis, err := newAxis(key.Value, list)
		if err != nil {
			return d.errorf(value, "%w", err)
		}
		for _, f := range e.Filters {
			// Only a word such as none can suit one filter and not another.
			if field, ok := f.Settings().Find(axis.Key); ok && slices.Contains(axis.Values, "none") && field.Set("none") != nil {
				return d.errorf(value, "%s needs a number for %s", f.Label, axis.Key)
			}
		}
		e.Sweep = append(e.Sweep, axis)
		if len(e.Sweep) > 2 {
			return d.errorf(key, "a sweep takes one key or two; set %s under params", key.Value)
		}
		if points *= len(axis.Values); points > MaxSweepPoints {
			return d.errorf(value, "the sweep has %d points, over the limit of %d; use fewer values", points, MaxSweepPoints)
		}
	}
	return nil
}

func newAxis(key string, list []string) (Axis, error) {
	axis := Axis{Key: key}
	field, _ := SweepFields().Find(key)
	for _, item := range list {
		values, err := expandRange(item, field.Kind == param.Whole)
		if err != nil {
			return axis, err
		}
		if len(axis.Values)+len(values) > MaxSweepPoints {
			return axis, fmt.Errorf("%s has more values than the limit of %d; use fewer", key, MaxSweepPoints)
		}
		for _, v := range values {
			if err := field.Set(v); err != nil {
				return axis, err
			}
			if slices.Contains(axis.Values, field.Value()) {
				return axis, fmt.Errorf("%s has the value %s twice; list it once, and write decimals with a point", key, v)
			}
			axis.Values = append(axis.Values, field.Value())
		}
	}
	if len(axis.Values) == 0 {
		return axis, fmt.Errorf("%s needs values, such as [0.1, 0.2] or 0.1:1:10", key)
	}
	return axis, nil
}

// expandRange expands lo:hi:n and log:lo:hi:n. Anything else is a single value.
func expandRange(s string, whole bool) (values []string, err error) {
	if !strings.Contains(s, ":") {
		return []string{s}, nil
	}
	rest, logarithmic := strings.CutPrefix(s, "log:")
	parts := strings.Split(rest, ":")
	if len(parts) != 3 {
		return nil, fmt.Errorf("%q is no range; write lo:hi:n or log:lo:hi:n", s)
	}
	var (
		lo, hi float64
		n      int
	)
	ends := param.Finite
	if logarithmic {
		ends = param.Positive
	}
	for i, f := range []param.Field{
		param.Float("lo", &lo, ends, ""), param.Float("hi", &hi, ends, ""), param.Int("n", &n, 2, MaxSweepPoints, ""),
	} {
		if err := f.Set(parts[i]); err != nil {
			return nil, fmt.Errorf("in the range %s (lo:hi:n), %w", s, err)
		}
	}
	for i := range n {
		t := float64(i) / float64(n-1)
		v := (1-t)*lo + t*hi
		if logarithmic {
			v = math.Pow(lo, 1-t) * math.Pow(hi, t)
		}
		if whole {
			v = math.Round(v)
		}
		values = append(values, strconv.FormatFloat(v, 'g', 10, 64))
	}
	return slices.Compact(values), nil
}

// paperSweeps names the preset that holds the paper's sweep over a set of keys.
var paperSweeps = map[string]string{
	"L": "table2", "gamma": "table3", "alpha": "table4", "beta": "table5", "alpha,beta": "fig3",
}

// PaperSweep returns the paper's settings for a sweep over keys. Keys that it
// did not sweep get the settings of its γ sweep.
func PaperSweep(keys []string) (*Document, error) {
	name, ok := paperSweeps[strings.Join(slices.Sorted(slices.Values(keys)), ",")]
	if !ok {
		name = paperSweeps["gamma"]
	}
	d, err := Preset(name)
	if err != nil {
		return nil, err
	}
	d.Name = "sweep-" + strings.Join(keys, "-")
	remove(d.root, "title")
	return d, nil
}

// Sweep replaces the document's sweep. values[i] is a comma-separated list for
// keys[i]; a key beyond them keeps the document's values, or takes the paper's.
func (d *Document) Sweep(keys, values []string) error {
	if len(values) > len(keys) {
		return fault.Inputf("there are more --values than --param; give each --param one --values")
	}
	sweep := mapping()
	for i, key := range keys {
		if known := SweepFields().Names(); !slices.Contains(known, key) {
			return fault.Inputf("--param: %w", param.Unknown("key", key, known))
		}
		list := get(get(d.root, "sweep"), key)
		if i < len(values) {
			list = textList(strings.Split(strings.ReplaceAll(values[i], " ", ""), ","))
			d.mark(list, "--values")
		}
		if list == nil {
			list = paperValues(key)
		}
		if list == nil {
			return fault.Inputf("the paper has no values for %s; give them with --values, as a,b,c or lo:hi:n", key)
		}
		put(sweep, key, list)
	}
	d.mark(sweep, "--param")
	remove(d.root, "sweep")
	put(d.root, "sweep", sweep)
	return nil
}

func paperValues(key string) *yaml.Node {
	d, err := Preset(paperSweeps[key])
	if err != nil {
		return nil
	}
	return get(get(d.root, "sweep"), key)
}
