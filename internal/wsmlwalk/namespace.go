package wsmlwalk

import (
	"strings"

	"wsml.example/gateway/wsml"
)

// CommonNamespace returns the namespace in which a document defines most names,
// or "". It serves as the default namespace where a syntax records none.
func CommonNamespace(doc *wsml.Document) string {
	counts := map[string]int{}
	common := ""
	for element := range Elements(doc) {
		name, _ := nameOf(element).(wsml.IRI)
		if namespace := string(name[:strings.LastIndexAny(string(name), "#/:")+1]); namespace != "" {
			if counts[namespace]++; counts[namespace] > counts[common] {
				common = namespace
			}
		}
	}
	return common
}

func nameOf(element wsml.Element) wsml.ID {
	switch e := element.(type) {
	case *wsml.Concept:
		return e.Name
	case *wsml.Instance:
		return e.Name
	case *wsml.Relation:
		return e.Name
	case *wsml.RelationInstance:
		return e.Relation
	case *wsml.Axiom:
		return e.Name
	}
	return nil
}
