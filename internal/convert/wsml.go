package convert

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
	"wsml.example/gateway/wrlmap"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
	"wsml.example/gateway/xmlsyntax"
)

// nameNamespace gives a document that was read with full IRIs a default namespace, unless a prefix stands for that.
func nameNamespace(doc *wsml.Document) {
	if doc.Namespace != "" {
		return
	}
	var names []string
	for element := range wsmlwalk.Elements(doc) {
		var name wsml.ID
		switch e := element.(type) {
		case *wsml.Concept:
			name = e.Name
		case *wsml.Instance:
			name = e.Name
		case *wsml.Relation:
			name = e.Name
		case *wsml.Axiom:
			name = e.Name
		}
		if iri, _ := name.(wsml.IRI); iri != "" {
			names = append(names, string(iri))
		}
	}
	if common := lexical.CommonNamespace(slices.Values(names)); !slices.Contains(slices.Collect(maps.Values(doc.Prefixes)), common) {
		doc.Namespace = common
	}
}

func (c *conversion) toWSML(ctx context.Context) error {
	if c.doc != nil {
		if c.Core {
			return c.reduceToCore(ctx)
		}
		return nil
	}
	within := wsml.VariantFull
	if c.Core {
		within = wsml.VariantCore
	} else if c.To.Dialect == wsml.WRL {
		within = wsml.VariantFlight // WRL has neither existentials nor classical negation
	}
	doc, losses, err := owlmap.ToWSML(ctx, c.ontology, within)
	c.doc, c.ontology = doc, nil
	c.warn(losses...)
	return err
}

// reduceToCore takes each ontology that is not in Core there by way of OWL, since Core is what the two share.
func (c *conversion) reduceToCore(ctx context.Context) error {
	for _, ontology := range c.doc.Ontologies {
		alone := &wsml.Document{Namespace: c.doc.Namespace, Prefixes: c.doc.Prefixes, Ontologies: []*wsml.Ontology{ontology}}
		if variant.Least(alone) <= wsml.VariantCore {
			continue
		}
		header := ontology.Header
		ontology.Header = wsml.Header{}
		asOWL, there, err := owlmap.FromWSML(ctx, alone)
		if err != nil {
			return err
		}
		core, back, err := owlmap.ToWSML(ctx, asOWL, wsml.VariantCore)
		if err != nil {
			return err
		}
		c.warn(slices.Concat(there, back)...)
		ontology.Header, ontology.Elements = header, core.Ontologies[0].Elements
	}
	c.doc.Variant = max(variant.Least(c.doc), wsml.VariantCore)
	return nil
}

func (c *conversion) writeWSML(w io.Writer) error {
	doc := wrlmap.ToWSML(c.doc)
	if c.To.Dialect == wsml.WRL {
		mapped, losses := wrlmap.FromWSML(c.doc)
		doc = mapped
		c.warn(losses...)
	}
	switch c.To.WSML {
	case document.Text:
		return wsml.Write(w, doc)
	case document.XML:
		return xmlsyntax.Write(w, doc)
	}
	triples, losses, err := wsmlrdf.Triples(doc)
	if err != nil {
		return err
	}
	c.warn(losses...)
	writer := rdfsyntax.NewWriter(w, cmp.Or(c.Syntax, rdfsyntax.Turtle), prefixesOfTriples(doc))
	for _, triple := range triples {
		if err := writer.Write(triple.In(defaultGraph)); err != nil {
			return err
		}
	}
	return writer.Close()
}

// prefixesOfTriples returns the prefixes with which a document's triples read well.
func prefixesOfTriples(doc *wsml.Document) rdf.Prefixes {
	prefixes := rdf.Prefixes{}
	maps.Copy(prefixes, doc.Prefixes)
	if doc.Namespace != "" {
		prefixes[""] = doc.Namespace
	}
	if doc.Dialect == wsml.WRL {
		prefixes["wrl"] = wsmlvocab.WRL
	} else {
		prefixes["wsml"] = wsmlvocab.WSML
	}
	return lexical.WithStandardPrefixes(prefixes)
}
