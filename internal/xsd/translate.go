package xsd

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/diag"
)

// maxRanges bounds the character ranges of a pattern, since \w alone stands for hundreds.
const maxRanges = 200_000

// translator rewrites a regular expression of XPath or XML Schema in Go's syntax.
type translator struct {
	// schema asks for XML Schema's dialect: anchored at both ends, with ^ and $ as plain characters.
	schema                                      bool
	dotAll, multiline, foldCase, spaced, quoted bool

	rest         string
	ranges, size int
}

func (t *translator) compile(pattern string, mostBytes int) (*regexp.Regexp, error) {
	tooLarge := func() error {
		return fmt.Errorf("%w: a regular expression of over %d bytes, with its counts written out (--max-regex-size)", diag.ErrLimit, mostBytes)
	}
	if len(pattern) > mostBytes {
		return nil, tooLarge()
	}
	source, err := t.translate(pattern)
	var tree *syntax.Regexp
	if err == nil {
		tree, err = syntax.Parse(source, syntax.Perl)
	}
	var expression *regexp.Regexp
	if err == nil {
		if t.size = unrolledSize(tree); t.size/2 > mostBytes {
			return nil, tooLarge()
		}
		expression, err = regexp.Compile(source)
	}
	// Go's message would quote the translation, which the user never saw.
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		err = errors.New(string(fault.Code))
		if fault.Code == syntax.ErrLarge || fault.Code == syntax.ErrNestingDepth || fault.Code == syntax.ErrInvalidRepeatSize {
			err = fmt.Errorf("%w: %s", diag.ErrLimit, fault.Code)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("regular expression %.80q: %w", pattern, err)
	}
	return expression, nil
}

// unrolledSize estimates the instructions of an expression. A byte of a pattern without counts gives two at most.
func unrolledSize(tree *syntax.Regexp) int {
	size := 1
	if tree.Op == syntax.OpLiteral {
		size = max(1, len(tree.Rune))
	}
	for _, part := range tree.Sub {
		size += unrolledSize(part)
	}
	if tree.Op == syntax.OpRepeat {
		size *= max(1, tree.Min, tree.Max)
	}
	return size
}

func (t *translator) translate(pattern string) (string, error) {
	var out strings.Builder
	if t.foldCase {
		out.WriteString("(?i)")
	}
	if t.multiline {
		out.WriteString("(?m)")
	}
	if t.quoted {
		return out.String() + regexp.QuoteMeta(pattern), nil
	}
	if t.spaced {
		pattern = withoutSpaces(pattern)
	}
	for t.rest = pattern; t.rest != ""; {
		part, err := t.atom()
		if err != nil {
			return "", err
		}
		out.WriteString(part)
	}
	if !t.schema {
		return out.String(), nil
	}
	// Checked alone first, or "a)(b" would balance the added group.
	_, err := syntax.Parse(out.String(), syntax.Perl)
	return `^(?:` + out.String() + `)$`, err
}

// withoutSpaces applies the x flag, which spares character classes.
func withoutSpaces(pattern string) string {
	depth, escaped := 0, false
	return strings.Map(func(c rune) rune {
		switch {
		case depth == 0 && isSpace(c):
			return -1
		case escaped:
			escaped = false
		case c == '\\':
			escaped = true
		case c == '[':
			depth++
		case c == ']':
			depth--
		}
		return c
	}, pattern)
}

func (t *translator) next() rune {
	c, size := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[size:]
	return c
}

func (t *translator) accept(prefix string) (found bool) {
	t.rest, found = strings.CutPrefix(t.rest, prefix)
	return found
}

func (t *translator) atom() (string, error) {
	switch c := t.next(); {
	case c == '.' && t.dotAll:
		return `(?s:.)`, nil
	case c == '.':
		return `[^\n\r]`, nil
	case c == '(' && strings.HasPrefix(t.rest, "?") && !strings.HasPrefix(t.rest, "?:"):
		return "", errors.New(`found "(?", expected "(" or "(?:"`)
	case (c == '^' || c == '$') && t.schema:
		return `\` + string(c), nil
	case c == '[':
		set, err := t.class(0)
		return set.String(), err
	case c == '\\':
		single, set, err := t.escape()
		if set != nil || err != nil {
			return set.String(), err
		}
		return regexp.QuoteMeta(string(single)), nil
	default:
		return string(c), nil
	}
}

// escape reads what follows a backslash: one character, or else a set.
func (t *translator) escape() (single rune, set runeSet, err error) {
	c := t.next()
	if at := strings.IndexRune("nrt", c); at >= 0 {
		return rune("\n\r\t"[at]), nil, nil
	}
	lower := c | ' '
	switch {
	case strings.ContainsRune(`\|.?*+(){}-[]^$/`, c):
		return c, nil, nil
	case '1' <= c && c <= '9':
		return 0, nil, errors.New("back-references are not supported")
	case lower == 'p':
		set, err = t.property()
	case multiCharacterEscapes[lower] != "":
		set, err = parseSet("[" + multiCharacterEscapes[lower] + "]")
	default:
		err = errors.New("found an unknown or unfinished escape")
	}
	if c != lower {
		set = set.complement()
	}
	if t.ranges += len(set); t.ranges > maxRanges {
		err = fmt.Errorf("%w: too many character classes", diag.ErrLimit)
	}
	return 0, set, err
}

var multiCharacterEscapes = map[rune]string{
	's': ` \t\n\r`, 'd': `\p{Nd}`, 'w': `\p{L}\p{M}\p{N}\p{S}`, 'i': ":" + nameStart, 'c': ":" + nameRest,
}

func (t *translator) property() (runeSet, error) {
	opened := t.accept("{")
	name, rest, closed := strings.Cut(t.rest, "}")
	if !opened || !closed {
		return nil, errors.New(`found \p, expected \p{name}`)
	}
	t.rest = rest
	if block, ok := blocks[name]; ok {
		return runeSet{block}, nil
	}
	if set, err := parseSet(`[\p{` + name + `}]`); err == nil && len(name) <= 2 {
		return set, nil
	}
	return nil, fmt.Errorf("found %.40q, expected a Unicode category or a supported block", name)
}

// class reads a character class after its opening bracket.
func (t *translator) class(depth int) (runeSet, error) {
	const maxDepth = 32
	if depth > maxDepth {
		return nil, fmt.Errorf("%w: over %d nested classes", diag.ErrLimit, maxDepth)
	}
	negated := t.accept("^")
	var set runeSet
	for !strings.HasPrefix(t.rest, "]") && !strings.HasPrefix(t.rest, "-[") {
		part, err := t.classPart()
		if err != nil {
			return nil, err
		}
		set = append(set, part...)
	}
	if len(set) == 0 {
		return nil, errors.New("found an empty character class")
	}
	if negated {
		set = set.complement()
	}
	if t.accept("-[") {
		excluded, err := t.class(depth + 1)
		if err != nil {
			return nil, err
		}
		set = append(set.complement(), excluded...).complement()
	}
	if !t.accept("]") {
		return nil, errors.New(`found more after a subtracted class, expected "]"`)
	}
	return set, nil
}

// classPart reads a character, a range or an escape.
func (t *translator) classPart() (runeSet, error) {
	first, set, err := t.classCharacter()
	if set != nil || err != nil {
		return set, err
	}
	last := first
	if !strings.HasPrefix(t.rest, "-]") && !strings.HasPrefix(t.rest, "-[") && t.accept("-") {
		if last, set, err = t.classCharacter(); err != nil {
			return nil, err
		}
		if set != nil || last < first {
			return nil, errors.New("found a bad character range")
		}
	}
	if t.foldCase {
		return parseSet(fmt.Sprintf(`(?i)[\x{%x}-\x{%x}]`, first, last))
	}
	return runeSet{{first, last}}, nil
}

func (t *translator) classCharacter() (rune, runeSet, error) {
	switch {
	case t.rest == "":
		return 0, nil, errors.New(`found the end, expected "]"`)
	case t.accept(`\`):
		return t.escape()
	}
	return t.next(), nil, nil
}
