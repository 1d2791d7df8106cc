package expr

import (
	"crypto/rand"
	"fmt"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// This file holds the functions on RDF terms (§17.4.2).

func isKind(kind store.Kind) function {
	return func(out *Value, args []*Value) *Value { return out.env.boolean(args[0].kind() == kind) }
}

func str(out *Value, args []*Value) *Value {
	if args[0].kind() == store.Blank {
		return nil
	}
	return out.setString(args[0].spelling().Value())
}

func lang(out *Value, args []*Value) *Value {
	if args[0].kind() != store.Literal {
		return nil
	}
	return out.setString(args[0].spelling().Language())
}

func datatype(out *Value, args []*Value) *Value {
	if args[0].kind() != store.Literal {
		return nil
	}
	return out.setTerm(rdf.IRI(args[0].spelling().Datatype()))
}

func toIRI(out *Value, args []*Value) *Value {
	if args[0].kind() == store.IRI {
		return args[0]
	}
	ref, ok := args[0].simple()
	if !ok || iri.Span(ref) < len(ref) {
		return nil
	}
	if ref = iri.Resolve(out.env.Base, ref); !iri.IsAbsolute(ref) {
		return nil
	}
	return out.setTerm(rdf.IRI(ref))
}

func bnode(out *Value, args []*Value) *Value {
	env := out.env
	if len(args) == 0 {
		return out.setID(env.Dataset.NewBlank())
	}
	label, ok := args[0].simple()
	if !ok {
		return nil
	}
	if env.labelled == nil {
		env.labelled = map[string]store.ID{}
	}
	if env.labelled[label] == 0 {
		env.labelled[label] = env.Dataset.NewBlank()
	}
	return out.setID(env.labelled[label])
}

func strDT(out *Value, args []*Value) *Value {
	text, ok := args[0].simple()
	datatype := args[1].spelling()
	if !ok || !datatype.IsIRI() || datatype.Value() == vocab.RDFLangString {
		return nil
	}
	return out.setTerm(rdf.Literal(text, datatype.Value()))
}

func strLang(out *Value, args []*Value) *Value {
	text, textOK := args[0].simple()
	tag, tagOK := args[1].simple()
	if !textOK || !tagOK || !lexical.IsLanguageTag(tag) {
		return nil
	}
	return out.setTerm(rdf.LangString(text, tag))
}

func uuidIRI(out *Value, _ []*Value) *Value { return out.setTerm(rdf.IRI("urn:uuid:" + newUUID())) }

// newUUID returns a random UUID (RFC 9562, version 4).
func newUUID() string {
	var b [16]byte
	_, _ = rand.Read(b[:]) // documented never to fail
	b[6], b[8] = b[6]&0x0f|0x40, b[8]&0x3f|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}
