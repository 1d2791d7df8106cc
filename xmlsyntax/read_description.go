package xmlsyntax

import (
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// termElements names the element that holds each of a description's terms.
var termElements = map[wsml.DescriptionKind]string{
	wsml.Capability: "sharedVariable", wsml.RuleForall: "variable", wsml.RuleChoose: "variable",
	wsml.Property: "value", wsml.ModeConcept: "withGrounding", wsml.ModeRelation: "withGrounding",
}

// namedByText reports whether a kind of description is an element with only an IRI.
func namedByText(kind wsml.DescriptionKind) bool {
	return kind == wsml.Source || kind == wsml.Target || kind == wsml.UsesService
}

func (r *reader) description(e *element) *wsml.Description {
	d := &wsml.Description{At: r.at(e), Kind: wsml.DescriptionKind(e.Name.Local)}
	if namedByText(d.Kind) {
		d.Name, _ = r.idText(e).(wsml.IRI)
		return d
	}
	d.Name = r.optionalName(e)
	for _, child := range r.children(e, "name") {
		switch name := ownName(child.Name); {
		case r.header(&d.Header, child):
		case name == "definedBy":
			d.Formulas = append(d.Formulas, r.statements(child)...)
		case wsmlwalk.IsDescriptionKind(wsml.DescriptionKind(name)):
			d.Parts = append(d.Parts, r.description(child))
		case name == "" || name != termElements[d.Kind]:
			r.unexpected(child, "a part of "+tag(e))
		case name == "value":
			d.Terms = append(d.Terms, r.value(child))
		case name == "withGrounding":
			d.Terms = append(d.Terms, r.idText(child))
		default:
			d.Terms = append(d.Terms, r.variableElement(child))
		}
	}
	if err := wsmlwalk.Arrange(d); err != nil {
		r.errs = append(r.errs, err)
	}
	return d
}
