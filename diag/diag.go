// Package diag says where and why input was refused or only partly used.
//
// Every package of the gateway reports in these terms, so a caller can tell
// bad input ([Error]) from a limit ([ErrLimit]) and from a source that is out
// of reach ([ErrUnreachable]) with [errors.As] and [errors.Is].
package diag

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var (
	// ErrLimit is wrapped by errors that report a limit of size, nesting, time or memory.
	ErrLimit = errors.New("limit reached")
	// ErrUnreachable is wrapped by errors that report a remote source which
	// did not give a whole answer.
	ErrUnreachable = errors.New("source out of reach")
)

// Position is a place in a document. Lines and columns count from 1, columns
// in characters; 0 means unknown.
type Position struct {
	File   string
	Line   int
	Column int
}

// String returns "file:line:column" without the parts that are unknown.
func (p Position) String() string {
	var parts []string
	if p.File != "" {
		parts = append(parts, p.File)
	}
	if p.Line > 0 {
		parts = append(parts, strconv.Itoa(p.Line))
		if p.Column > 0 {
			parts = append(parts, strconv.Itoa(p.Column))
		}
	}
	return strings.Join(parts, ":")
}

func (p Position) prefix(message string) string {
	if place := p.String(); place != "" {
		return place + ": " + message
	}
	return message
}

// Error is a fault in the input, with its place. Several are reported together
// with [errors.Join].
type Error struct {
	Position Position
	Err      error
}

// Errorf returns an [*Error] whose cause is formatted by [fmt.Errorf].
func Errorf(at Position, format string, args ...any) error {
	return &Error{Position: at, Err: fmt.Errorf(format, args...)}
}

func (e *Error) Error() string { return e.Position.prefix(e.Err.Error()) }

func (e *Error) Unwrap() error { return e.Err }

// Warning is a remark about input that was used all the same.
type Warning struct {
	Position Position
	Message  string
	// Incomplete says that something was left out or only partly used, so
	// answers may be missing.
	Incomplete bool
}

func (w Warning) String() string { return w.Position.prefix(w.Message) }
