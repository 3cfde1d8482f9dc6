package series

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/qkaf/qkaf/examples"
	"github.com/qkaf/qkaf/internal/series/matfile"
	"github.com/qkaf/qkaf/internal/series/table"
)

// Options says what to take from a file.
type Options struct {
	Column  string   // a name, or a number from 1; empty if the file has one candidate
	Inputs  []string // further columns
	Missing []string // further markers of a gap
}

// Read reads one column of a CSV file, or of a built-in example.
func Read(path string, o Options) (*Series, error) {
	read := os.ReadFile
	if examples.Is(path) {
		read = examples.Read
	}
	data, err := read(path)
	if err != nil {
		return nil, err
	}
	if matfile.Is(data) {
		return readMAT(data, o)
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, fmt.Errorf("%s is not a plain CSV file: %w", path, err)
	}
	col := slices.Index(rows[0], o.Column)
	if n, err := strconv.Atoi(o.Column); err == nil {
		col = n - 1
	} else if o.Column == "" && len(rows[0]) == 1 {
		col = 0
	}
	if col < 0 || col >= len(rows[0]) {
		return nil, fmt.Errorf("%s: choose one of %s with --column", path, strings.Join(rows[0], ", "))
	}
	s := &Series{SHA256: fmt.Sprintf("%x", sha256.Sum256(data))}
	for i, row := range rows {
		v, err := strconv.ParseFloat(row[col], 64)
		switch {
		case row[col] == "" || slices.Contains(o.Missing, row[col]):
			s.Values = append(s.Values, math.NaN())
		case err == nil && !math.IsInf(v, 0):
			s.Values = append(s.Values, v)
		case i == 0:
			s.Name = row[col]
		default:
			return nil, fmt.Errorf("%s:%d: %q is not a number; if it marks a gap, pass it to --missing", path, i+1, row[col])
		}
	}
	return s, nil
}

func readMAT(file []byte, o Options) (*Series, error) {
	t, err := matfile.Open(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, err
	}
	picked, err := choose(t, o)
	if err != nil {
		return nil, err
	}
	data, err := t.Read(picked, table.MaxSamples)
	if err != nil {
		return nil, err
	}
	return &Series{Values: data.Channels[0], Inputs: data.Channels[1:], SHA256: fmt.Sprintf("%x", sha256.Sum256(file))}, nil
}
