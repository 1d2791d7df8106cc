package web

import (
	"context"
	"slices"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// labelsPerQuery keeps a query small enough for any store.
const labelsPerQuery = 500

// labels returns an rdfs:label for each IRI that has one, in English if it can.
func (v view) labels(ctx context.Context, iris []rdf.Term) (map[string]string, error) {
	labels, suits := map[string]string{}, map[string]bool{}
	for some := range slices.Chunk(iris, labelsPerQuery) {
		err := v.each(ctx, selection(among(some, triple(s, algebra.IRI(vocab.RDFSLabel), o)), s, o), func(row []rdf.Term) {
			if iri, label := row[0].Value(), row[1]; label.IsLiteral() && !suits[iri] {
				language, _, _ := strings.Cut(strings.ToLower(label.Language()), "-")
				labels[iri], suits[iri] = label.Value(), language == "" || language == "en"
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return labels, nil
}
