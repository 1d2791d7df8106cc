package xmlio

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
)

const (
	// maxEntityDepth bounds entities within entities, and so catches one that holds itself.
	maxEntityDepth = 32
	// referenceCost is charged for each reference, so that empty entities count too.
	referenceCost = 4
)

type entity struct {
	text     string
	external bool
}

// expansion is where reading resumes after an entity's replacement text.
type expansion struct {
	text       string
	pos, depth int
}

var predefined = map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`}

// splitReference returns the name in the "&name;", "%name;" or "&#code;" that text starts with, or "".
func splitReference(text string) string {
	from := 1
	if strings.HasPrefix(text, "&#") {
		for from++; from < len(text) && '0' <= text[from] && text[from] <= '9'; {
			from++
		}
	}
	if n := from + lexical.ScanNCName(text[from:]); n < len(text) && text[n] == ';' {
		return text[1:n]
	}
	return ""
}

// character returns the text of a character reference or a predefined entity.
func character(name string) (text string, ok bool) {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		text, ok = predefined[name]
		return text, ok
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseInt(digits, base, 32)
	return string(rune(code)), err == nil && code > 0 && utf8.ValidRune(rune(code))
}

// replacement returns the text of a declared entity, and charges it to the document.
func (r *Reader) replacement(name string, at, depth int) (string, error) {
	found, declared := r.entities[name]
	switch {
	case name == "":
		return "", r.errorAt(at, "found a bare '&', expected &amp; or another reference")
	case name[0] == '#':
		return "", r.errorAt(at, "found &%s;, expected the code of a character", name)
	case !declared:
		return "", r.errorAt(at, "found the entity %q, expected one that the document's DOCTYPE declares", name)
	case found.external:
		return "", r.errorAt(at, "found the external entity %q, expected an internal one: other files and URLs are never read", name)
	case depth >= maxEntityDepth:
		return "", r.errorAt(at, "%w: the entity %q holds itself, or entities are nested more than %d deep", diag.ErrLimit, name, maxEntityDepth)
	}
	return found.text, r.charge(len(found.text), at)
}

func (r *Reader) charge(bytes, at int) error {
	r.expanded += bytes + referenceCost
	if r.expanded-r.options.EntityBytes > 10*(r.passed+len(r.window.Text)) {
		return r.errorAt(at, "%w: entities expand to more than %d bytes beyond ten times the document's size (--max-entity-size)", diag.ErrLimit, r.options.EntityBytes)
	}
	return nil
}

// scanReference reads a reference in content.
func (r *Reader) scanReference() error {
	name := splitReference(r.text[r.pos:])
	if name == "" && !r.final() && !strings.Contains(r.text[r.pos:], "<") {
		return errShort
	}
	if text, ok := character(name); ok {
		r.pos += len(name) + 2
		r.token.Kind, r.token.Text = Text, text
		return nil
	}
	return r.enterEntity(name, len(name)+2)
}

// enterEntity reads on in an entity's replacement text, which may hold markup.
func (r *Reader) enterEntity(name string, referenceLength int) error {
	text, err := r.replacement(name, r.pos, len(r.expanding))
	if err != nil {
		return err
	}
	r.expanding = append(r.expanding, expansion{r.text, r.pos + referenceLength, len(r.open)})
	r.text, r.pos = text, 0
	return nil
}

func (r *Reader) leaveEntity() error {
	outer := r.expanding[len(r.expanding)-1]
	if r.pos < len(r.text) || len(r.open) != outer.depth {
		return r.errorAt(r.pos, "found an entity whose markup is not balanced, expected whole elements")
	}
	r.text, r.pos, r.expanding = outer.text, outer.pos, r.expanding[:len(r.expanding)-1]
	return nil
}

var valueStop = [256]bool{'<': true, '&': true, '\t': true, '\n': true, '\r': true}

func plainSpan(value string) (n int) {
	for n < len(value) && !valueStop[value[n]] {
		n++
	}
	return n
}

// attributeValue applies section 3.3.3, Attribute-Value Normalization.
func (r *Reader) attributeValue(raw string, at int) (string, error) {
	if plainSpan(raw) == len(raw) {
		return raw, nil
	}
	var err error
	r.scratch, err = r.appendValue(r.scratch[:0], r.normalized(raw), at, 0)
	return string(r.scratch), err
}

func (r *Reader) appendValue(dst []byte, raw string, at, depth int) ([]byte, error) {
	for {
		n := plainSpan(raw)
		switch dst, raw = append(dst, raw[:n]...), raw[n:]; {
		case raw == "":
			return dst, nil
		case raw[0] == '<':
			return nil, r.errorAt(at, "found '<' in an attribute's value, expected &lt; or a closing quote")
		case raw[0] != '&':
			dst, raw = append(dst, ' '), raw[1:]
			continue
		}
		name := splitReference(raw)
		if text, ok := character(name); ok {
			dst = append(dst, text...)
		} else if text, err := r.replacement(name, at, depth); err != nil {
			return nil, err
		} else if dst, err = r.appendValue(dst, text, at, depth+1); err != nil {
			return nil, err
		}
		raw = raw[len(name)+2:]
	}
}
