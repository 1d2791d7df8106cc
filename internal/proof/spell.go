package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A function term is cut short after this many parts. Rules can make one whose spelling is exponential.
const partsSpelled = 64

// aliases has the helpers that hold what a predicate says.
var aliases = map[string]string{
	"subclass": vocab.RDFSSubClassOf, "subproperty": vocab.RDFSSubPropertyOf, "equals": vocab.OWLSameAs, "stated sameAs": vocab.OWLSameAs,
}

// signatures has the keyword for each helper that holds attribute definitions.
var signatures = map[string]string{
	"ofType": "ofType", theory.Signature + "OfType": "ofType", "impliesType": "impliesType", theory.Signature + "ImpliesType": "impliesType",
}

// A speller puts facts in words.
type speller struct {
	terms    *store.Dictionary
	constant func(rdf.Term) string
	wsml     bool
	// nameless has the words for the individuals that have no name, in the step at hand.
	nameless map[store.ID]string
}

// helper returns the name of a helper predicate, and "" for any other key.
func (s *speller) helper(key store.ID) string {
	if key.Kind() != store.Hidden {
		return ""
	}
	name := s.terms.Decode(key).Value()
	return name[:max(0, strings.LastIndexByte(name, '/'))]
}

// canonical returns the triple that a helper's fact stands for, or else the fact.
func (s *speller) canonical(fact datalog.Fact) datalog.Fact {
	if predicate, isAlias := aliases[s.helper(fact.Key)]; isAlias {
		fact.Key = s.terms.Intern(rdf.IRI(predicate))
	}
	return fact
}

// isUsers reports whether a predicate is one that users know.
func (s *speller) isUsers(key store.ID) bool {
	name := s.helper(key)
	return name == "" || aliases[name] != "" || theory.IsRelation(name)
}

func hasWitness(fact datalog.Fact) bool {
	return slices.ContainsFunc(fact.Args, func(id store.ID) bool { return id.Kind() == store.Hidden && id != fact.Key })
}

// isShown reports whether a fact gets a step of its own.
func (s *speller) isShown(fact datalog.Fact) bool { return s.isUsers(fact.Key) && !hasWitness(fact) }

// isTautology reports whether a triple holds whatever the sources say. Answers leave those out.
func (s *speller) isTautology(fact datalog.Fact) bool {
	if fact.Key.Kind() != store.IRI || fact.Args[0].Kind() == store.Literal {
		return false
	}
	is := func(id store.ID, iri string) bool { return s.terms.Decode(id) == rdf.IRI(iri) }
	switch subject, object := fact.Args[0], fact.Args[1]; s.terms.Decode(fact.Key).Value() {
	case vocab.RDFType:
		return is(object, vocab.OWLThing)
	case vocab.RDFSSubClassOf:
		return subject == object || is(object, vocab.OWLThing) || is(subject, vocab.OWLNothing)
	case vocab.OWLSameAs, vocab.RDFSSubPropertyOf, vocab.OWLEquivalentClass, vocab.OWLEquivalentProperty:
		return subject == object
	}
	return false
}

func (s *speller) statement(fact datalog.Fact) Statement {
	return s.literal(datalog.Literal{Fact: fact})
}

// literal spells an atom or a call. Of a negative atom it spells the atom.
func (s *speller) literal(l datalog.Literal) Statement {
	args := make([]string, len(l.Args))
	for i, id := range l.Args {
		args[i] = s.value(id, l.Variables, i)
	}
	if l.Builtin != nil {
		return Statement{Fact: spellCall(l, args)}
	}
	fact := s.canonical(l.Fact)
	switch name := s.helper(fact.Key); {
	case signatures[name] != "":
		return Statement{Fact: fmt.Sprintf("%s[%s %s %s]", args[0], args[1], signatures[name], args[2])}
	case name != "" && fact.Args[0] == fact.Key:
		return Statement{Fact: s.constant(rdf.IRI(name))}
	case name != "":
		return Statement{Fact: s.constant(rdf.IRI(name)) + "(" + strings.Join(args, ", ") + ")"}
	}
	t := s.terms.DecodeTriple(store.Triple{S: fact.Args[0], P: fact.Key, O: fact.Args[1]})
	statement := Statement{Fact: s.triple(args[0], t.Predicate, s.value(fact.Key, l.Variables, 2), args[1])}
	if !slices.Contains(fact.Args, 0) && !hasWitness(fact) && t.Predicate.IsIRI() && !t.Subject.IsLiteral() {
		statement.Triple = &Triple{t.Subject.String(), t.Predicate.String(), t.Object.String()}
	}
	return statement
}

var molecules = map[rdf.Term]string{
	rdf.IRI(vocab.RDFType): " memberOf ", rdf.IRI(vocab.RDFSSubClassOf): " subConceptOf ", rdf.IRI(vocab.OWLSameAs): " = ",
}

func (s *speller) triple(subject string, predicate rdf.Term, spelled, object string) string {
	switch {
	case s.wsml && molecules[predicate] != "":
		return subject + molecules[predicate] + object
	case s.wsml:
		return subject + "[" + spelled + " hasValue " + object + "]"
	case predicate == rdf.IRI(vocab.RDFType):
		spelled = "a"
	}
	return subject + " " + spelled + " " + object
}

// value spells a term, or for 0 the variable at an index.
func (s *speller) value(id store.ID, variables []datalog.Var, index int) string {
	if id == 0 {
		return "?" + cmp.Or(string(variables[index]), "_")
	}
	var text strings.Builder
	room := partsSpelled
	s.term(&text, id, &room)
	return text.String()
}

func (s *speller) term(text *strings.Builder, id store.ID, room *int) {
	parts := s.terms.Function(id)
	switch *room--; {
	case s.nameless[id] != "":
		text.WriteString(s.nameless[id])
	case id.Kind() == store.Hidden:
		text.WriteString(s.nameWitness(id))
	case parts == nil:
		text.WriteString(s.constant(s.terms.Decode(id)))
	case *room < 0:
		text.WriteString("…")
	default:
		text.WriteString(s.constant(s.terms.Decode(parts[0])) + "(")
		for i, part := range parts[1:] {
			if i > 0 {
				text.WriteString(", ")
			}
			s.term(text, part, room)
		}
		text.WriteString(")")
	}
}

func (s *speller) nameWitness(id store.ID) string {
	number := 1
	for other := range s.nameless {
		if other.Kind() == store.Hidden {
			number++
		}
	}
	if s.nameless == nil {
		s.nameless = map[store.ID]string{}
	}
	if s.nameless[id] = "[something]"; number > 1 {
		s.nameless[id] = fmt.Sprintf("[something %d]", number)
	}
	return s.nameless[id]
}
