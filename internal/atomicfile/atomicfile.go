// Package atomicfile writes files that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Suffix ends the name of a temporary file.
const Suffix = ".tmp"

// Stage writes a new temporary file in dir, flushed to disk, and returns its path.
func Stage(dir string, write func(io.Writer) error) (string, error) {
	path := filepath.Join(dir, ".qkaf-"+rand.Text()+Suffix)
	// Not os.CreateTemp, whose private mode would hide results from a user's group.
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	w := bufio.NewWriterSize(f, 1<<16)
	if err = write(w); err == nil {
		if err = w.Flush(); err == nil {
			err = f.Sync()
		}
	}
	if err = errors.Join(err, f.Close()); err != nil {
		return "", errors.Join(err, os.Remove(path))
	}
	return path, nil
}

// Write replaces the file at path, which an error leaves as it was.
func Write(path string, write func(io.Writer) error) error {
	staged, err := Stage(filepath.Dir(path), write)
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	if err := os.Rename(staged, path); err != nil {
		return errors.Join(err, os.Remove(staged))
	}
	return nil
}

// Bytes returns a write function for content that is already in memory.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}
