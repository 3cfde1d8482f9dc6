// Package examples embeds the example recordings, so that they work in any folder.
package examples

import (
	"embed"
	"strings"

	"github.com/qkaf/qkaf/internal/param"
)

// Prefix marks a path as the name of an example, as in example:eeg.
const Prefix = "example:"

//go:embed *.csv
var files embed.FS

// Is reports whether path names an example instead of a file.
func Is(path string) bool { return strings.HasPrefix(path, Prefix) }

// Names lists the examples, with their prefix.
func Names() (names []string) {
	entries, _ := files.ReadDir(".") // embedded, so it cannot fail
	for _, e := range entries {
		names = append(names, Prefix+strings.TrimSuffix(e.Name(), ".csv"))
	}
	return names
}

// Read returns an example as CSV.
func Read(path string) ([]byte, error) {
	data, err := files.ReadFile(strings.TrimPrefix(path, Prefix) + ".csv")
	if err != nil {
		return nil, param.Unknown("example", path, Names())
	}
	return data, nil
}
