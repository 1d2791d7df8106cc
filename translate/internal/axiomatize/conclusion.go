package axiomatize

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/wsml"
)

// Conclusion returns questions whose goals all hold just if a document's ontologies are entailed.
//
// A fact, a rule or a constraint is entailed if the model satisfies it (Grimm
// et al., section 2). A classical implication speaks of unknown individuals
// too, so its conclusion must follow for made-up ones that meet its condition.
func Conclusion(document *wsml.Document, notes *theory.Theory) []Question {
	a := newQuestioner(notes)
	a.enter(0, document)
	var c conclusion
	for _, ontology := range document.Ontologies {
		for _, element := range ontology.Elements {
			a.element(element)
			c.add(a.Axioms, a.unknowns)
			a.Axioms, a.unknowns = nil, nil
		}
	}
	a.subRelations()
	c.add(a.Axioms, nil)
	return append([]Question{c.actual}, c.hypothetical...)
}

type conclusion struct {
	actual       Question
	hypothetical []Question
}

// add makes a goal for each axiom of one definition, or one for them all if they may share an anonymous identifier.
func (c *conclusion) add(axioms []flogic.Axiom, unknowns []datalog.Var) {
	var together []*flogic.Formula
	for _, axiom := range axioms {
		switch f := axiom.Formula; {
		case f.Connective == flogic.If && f.Operands[0].Atom.Predicate == flogic.Helper:
			c.actual.Axioms = append(c.actual.Axioms, axiom)
		case len(unknowns) > 0:
			together = append(together, closed(f, unknowns))
		case axiom.ClosedWorld || len(f.Free()) == 0 && f.Connective != flogic.Forall:
			c.actual.ask(axiom.Source, closed(f, nil))
		default:
			c.suppose(axiom.Source, nil, f)
			// Under negation as failure, what holds of a made-up individual may fail for a known one.
			if !hasExists(f) {
				known := &flogic.Source{Origin: axiom.Origin, Notes: axiom.Notes, Salt: axiom.Salt, Content: f, ClosedWorld: true}
				c.actual.ask(known, closed(f, nil))
			}
		}
	}
	if together != nil {
		first := axioms[0]
		all := flogic.Exists.Over(unknowns, flogic.And.Of(together...))
		c.actual.ask(&flogic.Source{Origin: first.Origin, Notes: first.Notes, Salt: first.Salt, Content: all}, all)
	}
}

// closed quantifies an axiom's free variables, but for some. One that occurs
// under a single naf is left to that, as in a rule.
func closed(f *flogic.Formula, except []datalog.Var) *flogic.Formula {
	bound := flogic.Bound{}
	bound.Add(flogic.Terms(except)...)
	for _, variables := range flogic.LocalToNaf(f) {
		bound.Add(flogic.Terms(variables)...)
	}
	return flogic.Forall.Over(slices.DeleteFunc(f.Free(), func(v datalog.Var) bool { return bound[v] }), asCondition(f))
}

// suppose adds the questions whether f follows from some assumed atoms.
func (c *conclusion) suppose(source *flogic.Source, assumed []*flogic.Formula, f *flogic.Formula) {
	switch f.Connective {
	case flogic.Forall:
		if reusesName(f, source.Content) {
			source.Omit(unsupposable)
			return
		}
		c.suppose(source, assumed, f.Operand())
	case flogic.Implies:
		c.supposeCondition(source, assumed, f.Operands[0], f.Operands[1])
	case flogic.Equivalent:
		c.supposeCondition(source, assumed, f.Operands[0], f.Operands[1])
		c.supposeCondition(source, assumed, f.Operands[1], f.Operands[0])
	case flogic.And:
		for _, operand := range f.Operands {
			c.suppose(source, assumed, operand)
		}
	default:
		c.hypothetical = append(c.hypothetical, hypothesis(source, assumed, f))
	}
}

const unsupposable = "an implication whose condition is more than molecules and relations"

func (c *conclusion) supposeCondition(source *flogic.Source, assumed []*flogic.Formula, condition, consequence *flogic.Formula) {
	for _, disjunct := range flogic.Or.Parts(condition) {
		atoms := slices.Clone(assumed)
		for part := range disjunct.All() {
			switch {
			case part.Connective == flogic.Atomic && part.Atom.IsStored():
				atoms = append(atoms, part)
			case part.Connective != flogic.And && (part.Connective != flogic.Exists || reusesName(part, source.Content)):
				source.Omit(unsupposable)
				return
			}
		}
		c.suppose(source, atoms, consequence)
	}
}

// reusesName reports whether a quantifier binds a name that also stands for another variable of the whole.
func reusesName(quantifier, whole *flogic.Formula) bool {
	others := whole.Free()
	for part := range whole.All() {
		if part != quantifier {
			others = append(others, part.Variables...)
		}
	}
	return slices.ContainsFunc(quantifier.Variables, func(v datalog.Var) bool { return slices.Contains(others, v) })
}

func hypothesis(source *flogic.Source, assumed []*flogic.Formula, goal *flogic.Formula) Question {
	var individuals []*flogic.Formula
	for _, v := range flogic.And.Of(flogic.And.Of(assumed...), flogic.Naf.Of(goal)).Free() {
		source.MarkSafe(v)
		individuals = append(individuals, flogic.Equal.Of(v, datalog.IRI(theory.HelperIRI+"any-"+string(v))).Formula())
	}
	madeUp := flogic.And.Of(individuals...)
	q := Question{Hypothetical: true, Axioms: []flogic.Axiom{{Formula: flogic.If.Of(flogic.And.Of(assumed...), madeUp), Source: source}}}
	q.ask(source, flogic.And.Of(madeUp, goal))
	return q
}
