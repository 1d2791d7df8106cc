package wsml

import (
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

// Scope is what turns names into IRIs and back. The prefixes wsml, wrl, xsd,
// rdf, rdfs and owl need no declaration.
type Scope struct {
	// Namespace is the default namespace, or "".
	Namespace string
	Prefixes  rdf.Prefixes
}

var predeclared = rdf.Prefixes{
	"wsml": wsmlvocab.WSML, "wrl": wsmlvocab.WRL, "xsd": vocab.XSD, "rdf": vocab.RDF, "rdfs": vocab.RDFS, "owl": vocab.OWL,
}

// Scope returns the document's namespaces.
func (d *Document) Scope() Scope { return Scope{Namespace: d.Namespace, Prefixes: d.Prefixes} }

// Formula returns a formula on one line, without a full stop.
func (s Scope) Formula(f Formula) string {
	p := newPrinter(s, WSML)
	p.formula(f, levelStatement)
	return p.out.String()
}

// Term returns a term as a formula would show it.
func (s Scope) Term(t Term) string {
	p := newPrinter(s, WSML)
	p.term(t)
	return p.out.String()
}

func (s Scope) lookUp(prefix string) (namespace string, ok bool) {
	if prefix == "" {
		return s.Namespace, s.Namespace != ""
	}
	if namespace, ok = s.Prefixes[prefix]; !ok {
		namespace, ok = predeclared[prefix]
	}
	return namespace, ok
}
