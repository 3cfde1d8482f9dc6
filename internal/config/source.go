package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/param"
	"github.com/qkaf/qkaf/internal/series"
)

// ForSource returns the series that a command-line argument names: a generator,
// such as mackey-glass, or else a file. Assignments set start, length and a generator's keys.
func ForSource(name string, o series.Options, assignments []string) (Series, error) {
	s := defaults("").Series
	s.Source, s.Start = strings.ReplaceAll(name, "-", "_"), 0
	if !slices.Contains(generators, s.Source) {
		s.Source, s.File, s.Options = FromFile, name, o
	}
	err := Assign(append(s.generator(s.Source), s.fields().Only("start", "length")...), assignments)
	return s, err
}

// Assign sets fields from key=value texts. A key may carry the path that it has in a config.
func Assign(fields param.Fields, assignments []string) error {
	for _, a := range assignments {
		path, value, ok := strings.Cut(a, "=")
		if !ok {
			return fault.Inputf("--set takes key=value, not %q", a)
		}
		key := path[strings.LastIndex(path, ".")+1:]
		field, ok := fields.Find(key)
		if !ok {
			return fault.Input(fmt.Errorf("--set: %w", param.Unknown("key", key, fields.Names())))
		}
		if err := field.Set(value); err != nil {
			return fault.Input(err)
		}
	}
	return nil
}
