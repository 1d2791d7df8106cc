package manchester

import (
	"context"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
)

type parser struct {
	notation.Scanner
	ontology owl.Ontology
	// declared holds the entities that have a frame anywhere, and stated those whose frame has been read.
	declared, stated map[owl.Entity]bool
}

var frameKinds = map[string]owl.EntityKind{
	"Class:": owl.ClassKind, "Datatype:": owl.DatatypeKind, "ObjectProperty:": owl.ObjectPropertyKind,
	"DataProperty:": owl.DataPropertyKind, "AnnotationProperty:": owl.AnnotationPropertyKind, "Individual:": owl.NamedIndividualKind,
}

// IsFrameKeyword reports whether a word opens the frame of an entity.
func IsFrameKeyword(word string) bool { return frameKinds[word] != "" }

// Read reads an ontology document (section 2.2).
func Read(ctx context.Context, source notation.Source) (*owl.Ontology, error) {
	p := parser{Scanner: notation.NewScanner(ctx, source), stated: make(map[owl.Entity]bool)}
	for p.Accept("Prefix:") {
		p.DeclarePrefix()
	}
	p.ontology.Prefixes = p.Prefixes
	if p.Accept("Ontology:") {
		for _, iri := range []*string{&p.ontology.IRI, &p.ontology.Version} {
			if p.atName() {
				*iri = p.IRI("the ontology's IRI")
			}
		}
	}
	p.DefaultNamespace(p.ontology.IRI)
	p.findDeclarations()
	for p.Kind != notation.End {
		p.Descend()
		p.topLevel()
		p.Ascend()
	}
	return &p.ontology, p.Err()
}

// findDeclarations looks through the rest of the text, since a name may be used before its frame.
func (p *parser) findDeclarations() {
	p.declared = map[owl.Entity]bool{
		{Kind: owl.DataPropertyKind, IRI: string(owl.TopDataProperty)}:    true,
		{Kind: owl.DataPropertyKind, IRI: string(owl.BottomDataProperty)}: true,
	}
	for ahead := *p; ahead.Kind != notation.End; {
		kind := frameKinds[ahead.Text]
		isFrame := kind != "" && ahead.Kind == notation.Word
		if ahead.Next(); isFrame && ahead.atName() {
			name := ahead
			if iri := name.iri("a name"); name.Err() == nil && (name.Kind == notation.End || name.atKeyword()) {
				p.declared[owl.Entity{Kind: kind, IRI: iri}] = true
			}
		}
	}
}

func (p *parser) is(kind owl.EntityKind, iri string) bool {
	return p.declared[owl.Entity{Kind: kind, IRI: iri}] || kind == owl.DatatypeKind && owlvocab.IsDatatype(iri)
}

// atKeyword reports whether the token opens a frame or a section.
func (p *parser) atKeyword() bool {
	return p.Kind == notation.Word && strings.HasSuffix(p.Text, ":") && p.Text[0] >= 'A' && p.Text[0] <= 'Z'
}

func (p *parser) atName() bool {
	return p.Kind == notation.FullIRI ||
		p.Kind == notation.Word && !p.atKeyword() && (!reserved[p.Text] || shortDatatypes[p.Text] != "") && !p.AtLiteral()
}

func (p *parser) topLevel() {
	at, keyword := p.Position(), p.Text
	switch {
	case p.Accept("Import:"):
		p.ontology.Imports = append(p.ontology.Imports, owl.Import{IRI: p.iri("an ontology's IRI"), Position: at})
	case p.Is("Annotations:"):
		p.ontology.Annotations = append(p.ontology.Annotations, p.annotations()...)
	case p.Kind == notation.Word && IsFrameKeyword(keyword):
		p.Next()
		p.frame(frameKinds[keyword], at)
	default:
		read := p.standalone(keyword)
		if read == nil || p.Kind != notation.Word {
			p.Refuse(`a frame such as "Class:", or a section that the current frame takes`)
			return
		}
		p.Next()
		p.annotated(read)
	}
}

// annotated reads one axiom with the annotations before it.
func (p *parser) annotated(read func() owl.Axiom) {
	meta := owl.Meta{Position: p.Position(), Annotations: p.annotations()}
	axiom := read()
	*axiom.Info() = meta
	p.ontology.Axioms = append(p.ontology.Axioms, axiom)
}

func (p *parser) declare(entity owl.Entity, at diag.Position) {
	if !p.stated[entity] {
		p.stated[entity] = true
		p.ontology.Axioms = append(p.ontology.Axioms, &owl.Declaration{Meta: owl.Meta{Position: at}, Entity: entity})
	}
}

func (p *parser) annotations() []owl.Annotation {
	if !p.Accept("Annotations:") {
		return nil
	}
	p.Descend()
	defer p.Ascend()
	return separated(p, ",", 1, func() owl.Annotation {
		return owl.Annotation{Annotations: p.annotations(), Property: p.annotationProperty(), Value: p.value()}
	})
}

// separated reads at least least items with a separator between them.
func separated[T any](p *parser, separator string, least int, read func() T) []T {
	items := []T{read()}
	for len(items) < least || p.Is(separator) {
		p.Expect(separator)
		items = append(items, read())
	}
	return items
}
