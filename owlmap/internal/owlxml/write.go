package owlxml

import (
	"io"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/owlmap/internal/form"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

type writer struct {
	*xmlio.Writer
	spell notation.Speller
}

// Write writes an ontology.
func Write(out io.Writer, ontology *owl.Ontology) error {
	w := writer{xmlio.NewWriter(out), notation.NewSpeller(ontology.Prefixes)}
	w.Start("Ontology").Attr("xmlns", vocab.OWL)
	if ontology.IRI != "" {
		w.Attr("ontologyIRI", ontology.IRI)
		if ontology.Version != "" {
			w.Attr("versionIRI", ontology.Version)
		}
	}
	for prefix, namespace := range w.spell.Declared() {
		w.Start("Prefix").Attr("name", prefix).Attr("IRI", namespace).End()
	}
	for _, imported := range ontology.Imports {
		w.Leaf("Import", imported.IRI)
	}
	w.nodes(form.OfAnnotations(ontology.Annotations))
	for _, axiom := range ontology.Axioms {
		w.node(form.Of(axiom))
	}
	return w.Close()
}

func (w writer) nodes(nodes []form.Node) {
	for _, n := range nodes {
		w.node(n)
	}
}

func (w writer) node(n form.Node) {
	switch {
	case n.IsLeaf():
		w.leaf(n.Name, n.Term)
		return
	case n.Name == form.Group:
		w.nodes(n.Args)
		return
	}
	w.Start(n.Name)
	switch n.Name {
	case "BuiltInAtom":
		w.Attr("IRI", n.Args[0].Term.Value())
		w.nodes(n.Args[1:])
	case "DatatypeRestriction":
		w.node(n.Args[0])
		for facets := n.Args[1:]; len(facets) > 0; facets = facets[2:] {
			w.Start("FacetRestriction").Attr("facet", facets[0].Term.Value())
			w.node(facets[1])
			w.End()
		}
	default:
		w.nodes(n.Args)
	}
	w.End()
}

func (w writer) leaf(kind string, term rdf.Term) {
	switch {
	case kind == form.Number:
		w.Attr("cardinality", term.Value()) // it comes first, so its restriction has only just been opened
	case term.IsBlank():
		w.Start("AnonymousIndividual").Attr("nodeID", notation.Label(term.Value())).End()
	case term.IsLiteral():
		w.Start("Literal")
		if term.Language() != "" {
			w.Attr("xml:lang", term.Language())
		} else if term.Datatype() != vocab.XSDString {
			w.Attr("datatypeIRI", term.Datatype())
		}
		w.Text(term.Value()).End()
	default:
		w.name(kind, term.Value())
	}
}

func (w writer) name(kind, iri string) {
	prefix, local, short := w.spell.Split(iri)
	switch {
	case kind == "" && short:
		w.Leaf("AbbreviatedIRI", prefix+":"+local)
	case kind == "":
		w.Leaf("IRI", iri)
	case short:
		w.Start(kind).Attr("abbreviatedIRI", prefix+":"+local).End()
	default:
		w.Start(kind).Attr("IRI", iri).End()
	}
}
