package results

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/qkaf/qkaf/internal/fault"
)

// Table is a table of formatted cells.
type Table struct {
	Header []string
	Rows   [][]string
	Text   []int // the columns that hold text, not numbers
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// CSV returns the table as a file.
func (t *Table) CSV(name string) File {
	return File{Name: name, Write: func(w io.Writer) error {
		out := csv.NewWriter(w)
		_ = out.Write(EscapeAll(t.Header)) // WriteAll reports an earlier error too
		rows := make([][]string, len(t.Rows))
		for i, row := range t.Rows {
			rows[i] = slices.Clone(row)
			for _, c := range t.Text {
				rows[i][c] = Escape(row[c])
			}
		}
		return out.WriteAll(rows)
	}}
}

// Escape puts an apostrophe before text that a spreadsheet would run as a formula.
func Escape(s string) string {
	if rest := strings.TrimLeft(s, "' "); rest != "" && strings.ContainsRune("=+-@\t\r", rune(rest[0])) {
		return "'" + s
	}
	return s
}

// EscapeAll escapes each text.
func EscapeAll(texts []string) []string {
	out := make([]string, len(texts))
	for i, s := range texts {
		out[i] = Escape(s)
	}
	return out
}

func unescape(s string) string {
	if rest, ok := strings.CutPrefix(s, "'"); ok && Escape(rest) == s {
		return rest
	}
	return s
}

// Record is one row of a CSV file that is being read.
type Record struct {
	header, cells []string
	err           error
}

// Text returns the cell in the named column.
func (r *Record) Text(column string) string {
	i := slices.IndexFunc(r.header, func(name string) bool { return unescape(name) == column })
	if i < 0 {
		r.err = fmt.Errorf("the column %s is missing", column)
		return ""
	}
	return unescape(r.cells[i])
}

// Number returns the cell in the named column, or NaN if it is empty.
func (r *Record) Number(column string) float64 {
	s := r.Text(column)
	if s == "" {
		return math.NaN()
	}
	v, err := strconv.ParseFloat(s, 64)
	if err != nil {
		r.err = fmt.Errorf("%s is %q, not a number", column, s)
	}
	return v
}

// ReadCSV calls visit for each row of a table that this package wrote.
func ReadCSV(path string, visit func(*Record)) error {
	f, err := os.Open(path)
	if err != nil {
		return fault.Inputf("%w; run the experiment again", err)
	}
	defer f.Close()
	in := csv.NewReader(f)
	var r Record
	r.header, r.err = in.Read()
	for line := 1; ; line++ {
		if r.err != nil {
			return fault.Inputf("%s:%d is damaged: %w; run the experiment again", path, line, r.err)
		}
		if r.cells, r.err = in.Read(); errors.Is(r.err, io.EOF) {
			return nil
		} else if r.err == nil {
			visit(&r)
		}
	}
}

// FloorDB stands for an error of exactly 0.
const FloorDB = -300

// DB returns 10·log₁₀ of a power, and at least FloorDB.
func DB(power float64) float64 { return max(FloorDB, 10*math.Log10(power)) }

// Fixed formats v with a number of decimals. NaN is an empty cell.
func Fixed(v float64, decimals int) string { return format(v, 'f', decimals) }

// Digits formats v with a number of significant digits, or with all if that is −1. NaN is an empty cell.
func Digits(v float64, digits int) string { return format(v, 'g', digits) }

func format(v float64, verb byte, precision int) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, verb, precision, 64)
}
