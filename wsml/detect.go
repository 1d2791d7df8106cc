package wsml

import "strings"

// The media types of the human-readable syntaxes.
const (
	MediaType    = "application/x-wsml"
	MediaTypeWRL = "application/x-wrl"
)

// Detect reports whether a UTF-8 text starts like a document that [Parse]
// reads. The dialect is a guess from these bytes alone, and never [WSML2].
func Detect(head []byte) (Dialect, bool) {
	return detect(strings.TrimPrefix(string(head), "\uFEFF"))
}

func detect(text string) (Dialect, bool) {
	s := scanner{text: text, draft: true}
	first := s.next()
	switch {
	case first.is("wrlVariant"):
		return WRL, true
	case first.is("wsmlVariant"), first.in(descriptionOpeners):
		return WSML, true
	case !first.is("namespace") && !first.is("ontology"):
		return WSML, false
	}
	// The first identifier or keyword that only one dialect has settles it.
	for t := s.next(); t.kind != tokenEnd; t = s.next() {
		switch spelling := text[t.start:t.end]; {
		case t.kind == tokenIRI && spelling[0] == '<', t.kind == tokenQualified && !strings.Contains(spelling, "#"), t.in(draftWords):
			return Core2004, true
		case t.kind == tokenIRI, t.kind == tokenQualified, t.is("hasValue"), t.is("impliesType"), t.is("{"):
			return WSML, true
		}
	}
	return WSML, true
}
