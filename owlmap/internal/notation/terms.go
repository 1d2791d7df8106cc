package notation

import (
	"cmp"
	"strconv"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

var standardPrefixes = owlvocab.Prefixes()

// Namespace returns the IRI of a declared or standard prefix.
func Namespace(declared rdf.Prefixes, prefix string) (string, bool) {
	namespace, ok := declared[prefix]
	if !ok {
		namespace, ok = standardPrefixes[prefix]
	}
	return namespace, ok
}

// DefaultNamespace gives names with no prefix a namespace, unless the document
// has declared one: that of the ontology, or else that of the document.
func (s *Scanner) DefaultNamespace(ontology string) {
	namespace := cmp.Or(ontology, s.source.Base)
	if _, declared := s.Prefixes[""]; declared || namespace == "" {
		return
	}
	if !strings.HasSuffix(namespace, "#") && !strings.HasSuffix(namespace, "/") {
		namespace += "#"
	}
	s.Prefixes[""] = namespace
}

// DeclarePrefix reads a prefix name, an optional "=" and a full IRI.
func (s *Scanner) DeclarePrefix() {
	prefix := ""
	if s.Kind == Word {
		if prefix = strings.TrimSuffix(s.Text, ":"); lexical.ScanPrefix(prefix) != len(prefix) {
			s.Refuse("a prefix name")
		}
		s.Next()
	}
	s.Accept("=")
	if s.Kind != FullIRI {
		s.Refuse("an IRI in angle brackets")
	}
	s.Prefixes[prefix] = s.IRI("")
}

// IRI reads a full IRI or a prefixed name. A name with no colon has the empty prefix.
func (s *Scanner) IRI(expected string) string {
	result := ""
	switch {
	case s.Kind == FullIRI:
		if result = iri.Resolve(s.source.Base, s.Text); !iri.IsAbsolute(result) {
			s.Refuse("an absolute IRI, since there is no base")
		}
	case s.Kind == Word && !s.AtBlank() && !s.AtLiteral():
		result = s.expand(expected)
	default:
		s.Refuse(expected)
	}
	s.Next()
	return result
}

func (s *Scanner) expand(expected string) string {
	prefix, local, prefixed := strings.Cut(s.Text, ":")
	if !prefixed {
		// WSML, and so the papers' abstract syntax, has "#" for the colon.
		if prefix, local, prefixed = strings.Cut(s.Text, "#"); !prefixed {
			prefix, local = "", s.Text
		}
	}
	if unescaped, n := lexical.ScanLocal(local); n == len(local) {
		local = unescaped
	}
	namespace, declared := Namespace(s.Prefixes, prefix)
	switch {
	case iri.Span(local) < len(local) || !prefixed && lexical.ScanNCName(local) == 0:
		s.Refuse(expected)
	case !declared && strings.HasPrefix(local, "//") && iri.IsAbsolute(s.Text):
		return s.Text // the papers write IRIs without brackets
	case !declared && s.err == nil:
		s.Fail(diag.Errorf(s.Position(), "found %s, expected %s: the prefix %q is not declared", lexical.Describe(s.Text), expected, prefix+":"))
	}
	return namespace + local
}

// AtBlank reports whether the token is a blank node.
func (s *Scanner) AtBlank() bool { return s.Kind == Word && strings.HasPrefix(s.Text, "_:") }

// Resource reads an IRI or a blank node.
func (s *Scanner) Resource(expected string) rdf.Term {
	if !s.AtBlank() {
		return rdf.IRI(s.IRI(expected))
	}
	label := s.Text[len("_:"):]
	if label == "" || lexical.ScanBlankLabel(label) < len(label) {
		s.Refuse("a blank node")
	}
	s.Next()
	return rdf.Blank(label)
}

// AtLiteral reports whether a literal starts at the token.
func (s *Scanner) AtLiteral() bool { return s.Kind == Quoted || !s.bareLiteral().IsZero() }

// bareLiteral returns the number or truth value that the token is, or the zero Term.
func (s *Scanner) bareLiteral() rdf.Term {
	if s.Kind != Word {
		return rdf.Term{}
	}
	datatype, n := lexical.ScanNumber(s.Text)
	switch {
	case s.Text == "true" || s.Text == "false":
		return rdf.Literal(s.Text, vocab.XSDBoolean)
	case n == len(s.Text):
		return rdf.Literal(s.Text, datatype)
	case n > 0 && strings.EqualFold(s.Text[n:], "f"):
		return rdf.Literal(s.Text[:n], vocab.XSDFloat)
	}
	return rdf.Term{}
}

// Literal reads a literal.
func (s *Scanner) Literal() rdf.Term {
	if bare := s.bareLiteral(); !bare.IsZero() {
		s.Next()
		return bare
	}
	if s.Kind != Quoted {
		s.Refuse("a literal")
	}
	text := s.Text
	s.Next()
	if s.Accept("^^") {
		return typedLiteral(text, s.IRI("a datatype"))
	}
	if language, tagged := strings.CutPrefix(s.Text, "@"); tagged && s.Kind == Word {
		if !lexical.IsLanguageTag(language) {
			s.Refuse("a language tag")
		}
		s.Next()
		return rdf.LangString(text, language)
	}
	return rdf.String(text)
}

// typedLiteral turns rdf:PlainLiteral into RDF's own form (Structural Specification, section 5.7).
func typedLiteral(text, datatype string) rdf.Term {
	if at := strings.LastIndexByte(text, '@'); datatype == vocab.RDFPlainLiteral && at >= 0 {
		if language := text[at+1:]; language == "" || lexical.IsLanguageTag(language) {
			return rdf.LangString(text[:at], language)
		}
	}
	return rdf.Literal(text, datatype)
}

// Term reads a literal, an IRI or a blank node.
func (s *Scanner) Term(expected string) rdf.Term {
	if s.AtLiteral() {
		return s.Literal()
	}
	return s.Resource(expected)
}

// Cardinality reads a whole number.
func (s *Scanner) Cardinality() int {
	n, err := strconv.ParseUint(s.Text, 10, 31)
	if err != nil || s.Kind != Word {
		s.Refuse("a cardinality from 0 to 2147483647")
	}
	s.Next()
	return int(n)
}
