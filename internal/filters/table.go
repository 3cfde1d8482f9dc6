package filters

import (
	"slices"

	"github.com/qkaf/qkaf/internal/criterion"
	"github.com/qkaf/qkaf/internal/kernel"
	"github.com/qkaf/qkaf/internal/param"
)

// Persistence names the baseline that every experiment scores.
const Persistence = "persistence"

// Type is one row of the table of filters.
type Type struct {
	Name, Summary string
	Keys          []string // the Params that it reads
	Defaults      Params
	Linear        bool // it takes no kernel

	criterion func(Params) criterion.Criterion // set for the weighted KRLS family
	build     func(Spec) Filter
}

// Types lists every filter. A filter's colour in plots follows its place here.
var Types = []*Type{
	weighted("krls", "kernel recursive least squares",
		func(Params) criterion.Criterion { return criterion.Squared{} }),
	weighted("krmc", "kernel recursive maximum correntropy",
		func(p Params) criterion.Criterion { return criterion.Correntropy{Shape: p.gaussian()} },
		"sigma"),
	weighted("krgmc", "kernel recursive generalized maximum correntropy",
		func(p Params) criterion.Criterion { return criterion.Correntropy{Shape: p.Generalized()} },
		"alpha", "beta", "floor"),
	weighted("krmee", "kernel recursive minimum error entropy",
		func(p Params) criterion.Criterion { return criterion.NewEntropy(p.gaussian(), p.L) },
		"sigma", "L"),
	weighted("krgmee", "kernel recursive generalized minimum error entropy",
		func(p Params) criterion.Criterion { return p.variant(criterion.NewEntropy(p.Generalized(), p.L)) },
		"alpha", "beta", "floor", "L", "variant"),
	weighted("qkrmee", "krmee with quantized errors",
		func(p Params) criterion.Criterion { return criterion.NewQuantizedEntropy(p.gaussian(), p.L, p.Gamma) },
		"sigma", "L", "gamma"),
	weighted("qkrgmee", "krgmee with quantized errors",
		func(p Params) criterion.Criterion {
			return p.variant(criterion.NewQuantizedEntropy(p.Generalized(), p.L, p.Gamma))
		},
		"alpha", "beta", "floor", "L", "gamma", "variant"),
	{
		Name: "krls-t", Summary: "KRLS tracker: krls on a budget", build: newTracker,
		Keys: []string{"reg", "lambda", "budget"}, Defaults: Params{Reg: 0.01, Lambda: 1, Budget: 100},
		criterion: func(Params) criterion.Criterion { return criterion.Squared{} },
	},
	{
		Name: "rls", Summary: "linear recursive least squares", Linear: true, build: newRLS,
		Keys: []string{"reg", "lambda"}, Defaults: Params{Reg: 0.01, Lambda: 1},
	},
	{Name: Persistence, Summary: "repeats the newest value", Linear: true, build: newPersistence},
}

func weighted(name, summary string, c func(Params) criterion.Criterion, keys ...string) *Type {
	return &Type{
		Name: name, Summary: summary, Keys: slices.Concat([]string{"reg", "lambda"}, keys, []string{"budget"}),
		Defaults: Params{
			Reg: 1, Lambda: 1, Alpha: 0.8, Beta: 3.8, Floor: param.Unset, Sigma: 1, L: 50, Gamma: 0.04, Variant: Standard,
			Budget: param.Unset,
		},
		criterion: c, build: newWeighted,
	}
}

// Names lists the types' names.
func Names() []string {
	names := make([]string, len(Types))
	for i, t := range Types {
		names[i] = t.Name
	}
	return names
}

// Lookup returns the named type with its default settings and kernel.
func Lookup(name string) (Spec, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return Spec{}, param.Unknown("filter", name, Names())
	}
	return Spec{Type: Types[i], Params: Types[i].Defaults, Kernel: kernel.Default()}, nil
}

// Fields lists the settings that the filter's type takes, without the kernel's.
func (s *Spec) Fields() param.Fields {
	fields := s.Params.Fields().Only(s.Type.Keys...)
	for i, f := range fields {
		if f.Name == "budget" && s.Type.Defaults.Budget > 0 {
			fields[i].Word = "" // such a filter cannot do without
		}
	}
	return fields
}

// Criterion returns a new criterion for a filter of the weighted family, and otherwise nil.
func (s Spec) Criterion() criterion.Criterion {
	if s.Type.criterion == nil {
		return nil
	}
	return s.Type.criterion(s.Params)
}

// Blocks reports whether Blocked can train the filter.
func (s Spec) Blocks() bool { return s.Type.criterion != nil && s.Params.Budget == param.Unset }
