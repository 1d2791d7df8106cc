package xsd

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/diag"
)

// Package regexp cannot be interrupted, but the reader from which it takes its text can.
// That way is slower, so it is kept for searches that may take long.

const (
	// briefSteps is how many steps a search may take unwatched, some tens of milliseconds.
	briefSteps = 1 << 23
	// mostGroupCells bounds the places of groups that a search keeps, one set for each instruction.
	mostGroupCells = 1 << 22
)

// A watchedText ends early when its context does.
type watchedText struct {
	ctx context.Context
	strings.Reader
}

func watch(ctx context.Context, text string) *watchedText {
	return &watchedText{ctx, *strings.NewReader(text)}
}

func (t *watchedText) ReadRune() (r rune, size int, err error) {
	if t.ctx.Err() != nil {
		return 0, 0, io.EOF
	}
	return t.Reader.ReadRune()
}

// Matches is fn:matches: whether some part of text matches. It fails only if ctx ends.
func (p *Pattern) Matches(ctx context.Context, text string) (bool, error) {
	if len(text) <= briefSteps/p.size {
		return p.expression.MatchString(text), nil
	}
	return p.expression.MatchReader(watch(ctx, text)), ctx.Err()
}

// allMatches yields the offsets of each match and its groups. No match may be empty.
func (p *Pattern) allMatches(ctx context.Context, text string) iter.Seq2[[]int, error] {
	return func(yield func([]int, error) bool) {
		cells := p.size * (1 + p.expression.NumSubexp())
		if cells > mostGroupCells {
			yield(nil, fmt.Errorf("%w: the regular expression has too many groups for its size", diag.ErrLimit))
			return
		}
		// Each search may read to the end of the text before it settles for a short match.
		if len(text) <= briefSteps/cells/max(1, len(text)) {
			for _, match := range p.expression.FindAllStringSubmatchIndex(text, -1) {
				if !yield(match, nil) {
					return
				}
			}
			return
		}
		match, err := p.expression.FindReaderSubmatchIndex(watch(ctx, text)), ctx.Err()
		for (match != nil || err != nil) && yield(match, err) && err == nil {
			match, err = p.matchFrom(ctx, text, match[1])
		}
	}
}

// matchFrom finds the first match at or after a positive offset. It reads from
// one character before, on which the meaning of ^ depends.
func (p *Pattern) matchFrom(ctx context.Context, text string, offset int) ([]int, error) {
	resumed, err := p.afterOneCharacter()
	if err != nil {
		return nil, err
	}
	_, back := utf8.DecodeLastRuneInString(text[:offset])
	match := resumed.FindReaderSubmatchIndex(watch(ctx, text[offset-back:]))
	if match == nil || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	for i, at := range match {
		if at >= 0 {
			match[i] += offset - back
		}
	}
	_, skipped := utf8.DecodeRuneInString(text[match[0]:])
	match[0] += skipped
	return match, nil
}
