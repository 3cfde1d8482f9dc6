//go:build purego || !amd64

package linalg

func accelerated() []routines { return nil }
