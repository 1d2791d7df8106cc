package xsd

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
)

// Pattern is an XPath regular expression. Matching takes time linear in the
// text, which rules out back-references. It is safe for concurrent use.
type Pattern struct {
	expression        *regexp.Regexp
	afterOneCharacter func() (*regexp.Regexp, error)
	// size counts instructions, and ranges the ranges of characters in them.
	size, ranges         int
	quoted, matchesEmpty bool
}

// CompilePattern compiles a pattern with XPath's flags, any of "smixq". A pattern
// of over mostBytes, also with its counts written out, or with a count over 1000, is past the limit.
func CompilePattern(pattern, flags string, mostBytes int) (*Pattern, error) {
	if strings.Trim(flags, "smixq") != "" {
		return nil, fmt.Errorf("found the flags %q, expected some of s, m, i, x and q", flags)
	}
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	t := translator{dotAll: has("s"), multiline: has("m"), foldCase: has("i"), spaced: has("x"), quoted: has("q")}
	expression, err := t.compile(pattern, mostBytes)
	if err != nil {
		return nil, err
	}
	p := &Pattern{expression: expression, size: t.size, ranges: t.ranges, quoted: t.quoted, matchesEmpty: expression.MatchString("")}
	p.afterOneCharacter = sync.OnceValues(func() (*regexp.Regexp, error) { return regexp.Compile(`(?s:.)(?:` + expression.String() + `)`) })
	return p, nil
}

// Bytes estimates the memory that the pattern holds.
func (p *Pattern) Bytes() int {
	const perInstruction, perRange = 128, 32
	return p.size*perInstruction + p.ranges*perRange
}

var errMatchesEmpty = fmt.Errorf("%w: the pattern matches the empty string", ErrUndefined)

// Replace is fn:replace. In replacement, $N stands for a group, and \$ and \\ for $ and \.
func (p *Pattern) Replace(ctx context.Context, text, replacement string) (string, error) {
	if p.matchesEmpty {
		return "", errMatchesEmpty
	}
	pieces, err := p.parseReplacement(replacement)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	copied := 0
	for match, err := range p.allMatches(ctx, text) {
		if err != nil {
			return "", err
		}
		out.WriteString(text[copied:match[0]])
		copied = match[1]
		if len(pieces) > briefSteps/len(text) && ctx.Err() != nil {
			return "", ctx.Err()
		}
		for _, piece := range pieces {
			out.WriteString(piece.text)
			if start := 2 * piece.group; 0 <= start && start < len(match) && match[start] >= 0 {
				out.WriteString(text[match[start]:match[start+1]])
			}
			if out.Len() > limits.TermBytes {
				return "", fmt.Errorf("%w: a replacement gives over %d bytes", diag.ErrLimit, limits.TermBytes)
			}
		}
	}
	return out.String() + text[copied:], nil
}

// piece is plain text followed by a group, or by none if that is negative.
type piece struct {
	text  string
	group int
}

func (p *Pattern) parseReplacement(rest string) ([]piece, error) {
	var pieces []piece
	for {
		at := strings.IndexAny(rest, `$\`)
		if at < 0 || p.quoted {
			return append(pieces, piece{rest, -1}), nil
		}
		text, mark, after := rest[:at], rest[at], rest[at+1:]
		switch {
		case mark == '\\' && after != "" && (after[0] == '\\' || after[0] == '$'):
			pieces, rest = append(pieces, piece{text + after[:1], -1}), after[1:]
		case mark == '$' && after != "" && isDigits(after[:1]):
			// Further digits belong to the number for as long as it names a group.
			group := int(after[0] - '0')
			for rest = after[1:]; rest != "" && isDigits(rest[:1]); rest = rest[1:] {
				longer := group*10 + int(rest[0]-'0')
				if longer > p.expression.NumSubexp() {
					break
				}
				group = longer
			}
			pieces = append(pieces, piece{text, group})
		default:
			return nil, fmt.Errorf(`%w: found a lone %c in the replacement, expected \$, \\ or $ and a digit`, ErrUndefined, mark)
		}
	}
}
