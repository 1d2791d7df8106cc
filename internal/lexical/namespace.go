package lexical

import (
	"iter"
	"strings"
)

// SplitIRI cuts an IRI after its last "#", "/" or ":".
func SplitIRI(iri string) (namespace, local string) {
	i := strings.LastIndexAny(iri, "#/:") + 1
	return iri[:i], iri[i:]
}

// CommonNamespace returns the namespace of most of the IRIs, the alphabetically
// first of several, and "" if there are no IRIs.
func CommonNamespace(iris iter.Seq[string]) string {
	var best string
	counts := map[string]int{}
	for iri := range iris {
		namespace, _ := SplitIRI(iri)
		counts[namespace]++
		if counts[namespace] > counts[best] || counts[namespace] == counts[best] && namespace < best {
			best = namespace
		}
	}
	return best
}
