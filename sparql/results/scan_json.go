package results

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/textio"
)

// errShort says that the text in view ended within what was being scanned.
var errShort = errors.New("found the end of the input, expected the rest of the results")

// jsonScanner reads JSON without allocating; encoding/json is several times
// too slow for copying a store, and is left the rare parts.
type jsonScanner struct {
	window *textio.Window
	at     int
}

// whole runs scan, over again with more in view for as long as it falls short.
func (s *jsonScanner) whole(scan func() error) error {
	for {
		start := s.at
		err := scan()
		if err == nil {
			return nil
		}
		if errors.Is(err, errShort) {
			if slid := s.window.Slide(start); slid == nil {
				s.at = 0
				continue
			} else if !isEnd(slid) {
				return slid
			}
			s.at = len(s.window.Text)
		}
		return &diag.Error{Position: s.window.Position(s.at), Err: err}
	}
}

// peek skips white space and returns the next byte.
func (s *jsonScanner) peek() (byte, error) {
	for text := s.window.Text; s.at < len(text); s.at++ {
		if c := text[s.at]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c, nil
		}
	}
	return 0, errShort
}

func (s *jsonScanner) unexpected(expected string) error {
	return fmt.Errorf("found %s, expected %s", lexical.Describe(s.window.Text[s.at:]), expected)
}

func (s *jsonScanner) expect(mark byte) error {
	c, err := s.peek()
	if err != nil {
		return err
	}
	if c != mark {
		return s.unexpected("'" + string(mark) + "'")
	}
	s.at++
	return nil
}

// more steps to the next item of an array or an object, or past its closing mark.
func (s *jsonScanner) more(first bool, closing byte) (bool, error) {
	c, err := s.peek()
	switch {
	case err != nil:
		return false, err
	case c == closing, c == ',' && !first:
		s.at++
		return c == ',', nil
	case first:
		return true, nil
	}
	return false, s.unexpected("',' or '" + string(closing) + "'")
}

// key steps to the value of an object's next member. The first step enters the object.
func (s *jsonScanner) key(first bool) (name string, found bool, err error) {
	if first {
		err = s.expect('{')
	}
	if err == nil {
		found, err = s.more(first, '}')
	}
	if found {
		if name, err = s.text(); err == nil {
			err = s.expect(':')
		}
	}
	return name, found && err == nil, err
}

func (s *jsonScanner) text() (string, error) {
	if err := s.expect('"'); err != nil {
		return "", err
	}
	rest := s.window.Text[s.at:]
	end := strings.IndexByte(rest, '"')
	if end < 0 {
		return "", errShort
	}
	if strings.IndexByte(rest[:end], '\\') < 0 {
		s.at += end + 1
		return rest[:end], nil
	}
	for end = 0; end < len(rest) && rest[end] != '"'; end++ {
		if rest[end] == '\\' {
			end++
		}
	}
	if end >= len(rest) {
		return "", errShort
	}
	var unescaped string
	if err := json.Unmarshal([]byte(s.window.Text[s.at-1:s.at+end+1]), &unescaped); err != nil {
		return "", err
	}
	s.at += end + 1
	return unescaped, nil
}

// decodeJSON reads one value, which is never the last thing in the document.
func decodeJSON[T any](s *jsonScanner, target *T) error {
	rest := s.window.Text[s.at:]
	decoder := json.NewDecoder(strings.NewReader(rest))
	err := decoder.Decode(target)
	length := int(decoder.InputOffset())
	if isEnd(err) || errors.Is(err, io.ErrUnexpectedEOF) || err == nil && length == len(rest) {
		return errShort
	}
	if err == nil {
		s.at += length
	}
	return err
}

func (s *jsonScanner) skip() error { return decodeJSON(s, new(json.RawMessage)) }

// end checks that only white space is left.
func (s *jsonScanner) end() error {
	err := s.whole(func() error {
		if _, err := s.peek(); err != nil {
			return err
		}
		return s.unexpected("nothing after the results")
	})
	if errors.Is(err, errShort) {
		return nil
	}
	return err
}
