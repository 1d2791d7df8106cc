package server

import (
	"net/http"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
)

const (
	sd          = "http://www.w3.org/ns/sparql-service-description#"
	formatsIRI  = "http://www.w3.org/ns/formats/"
	regimesIRI  = "http://www.w3.org/ns/entailment/"
	profilesIRI = "http://www.w3.org/ns/owl-profile/"
)

// describeService serves the SPARQL 1.1 Service Description.
func (s *Server) describeService(w *reply, r *http.Request) error {
	format, err := graphFormat(r)
	if err != nil {
		return err
	}
	endpoint := s.publicURL(r, "/sparql")
	service := rdf.IRI(endpoint)
	var quads []rdf.Quad
	say := func(predicate, namespace string, names ...string) {
		for _, name := range names {
			quads = append(quads, rdf.Quad{Subject: service, Predicate: rdf.IRI(predicate), Object: rdf.IRI(namespace + name)})
		}
	}
	say(vocab.RDFType, sd, "Service")
	say(sd+"endpoint", "", endpoint)
	say(sd+"supportedLanguage", sd, "SPARQL11Query")
	say(sd+"resultFormat", formatsIRI+"SPARQL_Results_", "JSON", "XML", "CSV", "TSV")
	say(sd+"resultFormat", formatsIRI, "Turtle", "TriG", "N-Triples", "N-Quads", "RDF_XML", "JSON-LD")
	if s.options.AllowUpdate {
		say(sd+"supportedLanguage", sd, "SPARQL11Update")
	}
	if !s.options.StrictDataset {
		say(sd+"feature", sd, "UnionDefaultGraph")
	}
	switch s.options.Reasoning {
	case reasoner.None:
		say(sd+"defaultEntailmentRegime", regimesIRI, "Simple")
	case reasoner.RDFS:
		say(sd+"defaultEntailmentRegime", regimesIRI, "RDFS")
	default:
		say(sd+"defaultEntailmentRegime", regimesIRI, "OWL-RDF-Based")
		say(sd+"defaultSupportedEntailmentProfile", profilesIRI, "RL")
	}
	w.setType(format.MediaType())
	return rdfsyntax.Write(w, format, quads, rdf.Prefixes{"sd": sd, "formats": formatsIRI})
}
