package xmlio

import (
	"strings"

	"wsml.example/gateway/internal/lexical"
)

// dtd is what the internal subset of the DOCTYPE declares, and the state of its use.
type dtd struct {
	inSubset  bool
	entities  map[string]entity // a parameter entity's name starts with '%'
	defaults  map[string][]Attr // by element name, as written
	expanding []expansion
	expanded  int
	scratch   []byte
}

// scanProlog reads what is not markup outside the root element.
func (r *Reader) scanProlog() error {
	if next := skipSpace(r.text, r.pos); next > r.pos {
		r.pos = next
		return nil
	}
	switch rest := r.text[r.pos:]; {
	case r.inSubset && rest[0] == ']':
		end := skipSpace(r.text, r.pos+1)
		if !strings.HasPrefix(r.text[end:], ">") {
			return r.expected(end, "'>' to close the DOCTYPE")
		}
		r.pos, r.inSubset = end+1, false
		return nil
	case r.inSubset && rest[0] == '%' && splitReference(rest) != "":
		name := "%" + splitReference(rest)
		if r.entities[name].external { // it is not read, and using what it would declare is an error
			r.pos += len(name) + 1
			return nil
		}
		return r.enterEntity(name, len(name)+1)
	case r.sawRoot:
		return r.expected(r.pos, "the end of the input after the root element")
	}
	return r.expected(r.pos, "XML markup")
}

// A field is a word of a declaration, or what stands in a pair of quotes.
type field struct {
	text   string
	quoted bool
}

// scanFields consumes a declaration up to and with the first of the bytes in ends.
func (r *Reader) scanFields(ends string) (fields []field, err error) {
	for i := skipSpace(r.text, r.pos); i < len(r.text); i = skipSpace(r.text, i) {
		switch c := r.text[i]; {
		case strings.IndexByte(ends, c) >= 0:
			r.pos = i + 1
			return fields, nil
		case c == '"' || c == '\'':
			var raw string
			if raw, i, err = r.scanQuoted(i); err != nil {
				return nil, err
			}
			fields = append(fields, field{text: raw, quoted: true})
		default:
			stops := " \t\r\n\"'" + ends
			if c == '(' {
				stops = ")" + ends
			}
			n := strings.IndexAny(r.text[i:], stops)
			if n < 0 {
				return nil, errShort
			}
			if r.text[i+n] == ')' {
				n++
			}
			fields = append(fields, field{text: r.text[i : i+n]})
			i += n
		}
	}
	return nil, errShort
}

func (r *Reader) scanDoctype() error {
	if _, err := r.scanFields("[>"); err != nil {
		return err
	}
	r.inSubset = r.text[r.pos-1] == '['
	r.entities, r.defaults = map[string]entity{}, map[string][]Attr{}
	return nil
}

func (r *Reader) scanDeclaration() error {
	at := r.pos
	fields, err := r.scanFields(">")
	if err != nil {
		return err
	}
	switch keyword := fields[0].text; {
	case keyword == "<!ENTITY" && len(fields) >= 4 && fields[1].text == "%":
		r.declareEntity("%"+fields[2].text, fields[3])
	case keyword == "<!ENTITY" && len(fields) >= 3:
		r.declareEntity(fields[1].text, fields[2])
	case keyword == "<!ATTLIST" && len(fields) >= 2:
		return r.declareDefaults(fields[1].text, fields[2:], at)
	case keyword != "<!ELEMENT" && keyword != "<!NOTATION":
		return r.errorAt(at, "found %s, expected a whole ENTITY, ATTLIST, ELEMENT or NOTATION declaration", lexical.Describe(keyword))
	}
	return nil
}

// declareEntity follows section 4.5: character references are replaced now, and
// other references on use. The first declaration of a name binds.
func (r *Reader) declareEntity(name string, value field) {
	if _, declared := r.entities[name]; declared {
		return
	}
	pieces := strings.Split(r.normalized(value.text), "&#")
	for i := 1; i < len(pieces); i++ {
		pieces[i] = "&#" + pieces[i]
		reference := splitReference(pieces[i])
		if text, ok := character(reference); ok {
			pieces[i] = text + pieces[i][len(reference)+2:]
		}
	}
	r.entities[name] = entity{text: strings.Join(pieces, ""), external: !value.quoted}
}

// declareDefaults reads the definitions of an ATTLIST, each a name, a type and a default.
func (r *Reader) declareDefaults(element string, fields []field, at int) (err error) {
	var attr Attr
	for _, f := range fields {
		switch {
		case f.quoted && attr.Name.Local != "":
			if attr.Value, err = r.attributeValue(f.text, at); err != nil {
				return err
			}
			r.defaults[element] = append(r.defaults[element], attr)
			attr = Attr{}
		case f.text == "#REQUIRED" || f.text == "#IMPLIED":
			attr = Attr{}
		case attr.Name.Local == "":
			attr.Prefix, attr.Name.Local, _ = scanQName(f.text)
		}
	}
	return nil
}

// addDefaults gives the start tag in r.token the declared attributes that it lacks.
func (r *Reader) addDefaults(qname string) error {
	if len(r.defaults) == 0 || r.defaults[qname] == nil {
		return nil
	}
	tag := &r.token.Tag
	given := map[string]bool{}
	for i := range tag.Attrs {
		given[tag.Attrs[i].QName()] = true
	}
	for _, declared := range tag.Declared {
		given[declared.QName()] = true
	}
	for _, attr := range r.defaults[qname] {
		name := attr.QName()
		if err := r.charge(len(name)+len(attr.Value), r.pos); err != nil {
			return err
		}
		if !given[name] {
			given[name] = true
			tag.add(attr)
		}
	}
	return nil
}
