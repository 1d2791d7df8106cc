package reasoner_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/proof"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/wsml"
)

// A proofChecker reads proofs as JSON, and gives each step's axioms and premises
// alone to a fresh reasoner, which must find its fact. It uses nothing of the search.
type proofChecker struct {
	*testing.T
	options  reasoner.Options
	snapshot *reasoner.Snapshot
	asserted map[string]bool
	// axioms has those of OWL by their text, and documents those in WSML by their files.
	axioms       map[string]owl.Axiom
	declarations []owl.Axiom
	documents    map[string]*wsml.Document
	// first is the WSML document in whose names facts are spelled.
	first *wsml.Document
	// confirm, if set, is a second judge of each step.
	confirm func(axioms []owl.Axiom, premises []rdf.Triple, fact rdf.Triple) bool

	checked map[string]bool
	kinds   map[proof.Kind]int
}

func newProofChecker(t *testing.T, options reasoner.Options, sources ...reasoner.Source) *proofChecker {
	c := &proofChecker{
		T: t, options: options, snapshot: open(t, options, sources...).Snapshot(), asserted: map[string]bool{},
		axioms: map[string]owl.Axiom{}, documents: map[string]*wsml.Document{}, checked: map[string]bool{}, kinds: map[proof.Kind]int{},
	}
	var statements []owlmap.Statement
	for triple, err := range c.snapshot.Graph(t.Context(), rdf.IRI(reasoner.AssertedGraph)) {
		must(t, err)
		c.asserted[triple.String()], statements = true, append(statements, owlmap.Statement{Triple: triple})
	}
	ontology, _, err := owlmap.FromTriples(t.Context(), statements)
	must(t, err)
	for _, axiom := range ontology.Axioms {
		if _, isDeclaration := axiom.(*owl.Declaration); isDeclaration {
			c.declarations = append(c.declarations, axiom)
		}
		c.axioms[owlmap.Render(axiom, c.snapshot.Prefixes())] = axiom
	}
	for _, d := range c.snapshot.Documents() {
		if d.Format == "wsml" || d.Format == "wrl" {
			text, err := os.ReadFile(d.Name)
			must(t, err)
			c.documents[d.Name], _, err = wsml.Parse(bytes.NewReader(text), wsml.Options{File: d.Name})
			if must(t, err); c.first == nil {
				c.first = c.documents[d.Name]
			}
		}
	}
	return c
}

func decoded(t testing.TB, explanation *reasoner.Explanation, err error) (x proof.Explanation) {
	t.Helper()
	must(t, err)
	text, err := json.Marshal(explanation)
	must(t, err)
	must(t, json.Unmarshal(text, &x))
	return x
}

func asText(t testing.TB, explanation *reasoner.Explanation, err error) string {
	t.Helper()
	must(t, err)
	var text strings.Builder
	must(t, explanation.WriteText(&text))
	return text.String()
}

// internalName matches the helpers, witnesses and arbitrary individuals of the translations.
var internalName = regexp.MustCompile(`urn:gateway|_[0-9a-f]{16}|\.[a-z2-7]{13}\b|statedAs|witness |\$\w`)

// checkAll explains every inferred triple and every violation.
func (c *proofChecker) checkAll() {
	for triple, err := range c.snapshot.Graph(c.Context(), rdf.IRI(reasoner.InferredGraph)) {
		must(c, err)
		explanation, err := c.snapshot.Explain(c.Context(), triple)
		if err != nil {
			c.Fatalf("%s: %v", triple, err)
		}
		x := decoded(c, explanation, nil)
		if x.Triple == nil || spelledTriple(x.Triple) != triple.String() {
			c.Errorf("asked for %s, got %s", triple, x.Fact)
		}
		if c.first == nil {
			c.check(explanation, c.followsInRDF)
		} else {
			c.check(explanation, nil)
		}
	}
	if c.first != nil {
		c.checkMolecules()
	}
	report := c.snapshot.Check()
	must(c, c.snapshot.Prove(c.Context(), report))
	for _, v := range report.Violations {
		switch {
		case v.Proof == nil:
			c.Errorf("%s has no proof: %s", v.Message, report.Warnings)
		case len(c.documents) == len(c.snapshot.Documents()):
			c.check(v.Proof, c.followsInWSML)
		case c.first == nil:
			c.check(v.Proof, c.followsInRDF)
		default:
			c.check(v.Proof, nil)
		}
	}
}

// checkMolecules checks the same facts spelled in WSML, where function terms and tuples can be stated as premises.
func (c *proofChecker) checkMolecules() {
	for _, pattern := range []string{"?x memberOf ?y", "?x subConceptOf ?y", "?x[?p hasValue ?y]"} {
		result, err := c.snapshot.QueryWSML(c.Context(), reasoner.WSMLQuery{Formula: pattern})
		must(c, err)
		for row, err := range result.Solutions.Rows {
			must(c, err)
			var values []string
			for i, name := range result.Solutions.Vars {
				values = append(values, "?"+name, result.Solutions.Spell(row[i]))
			}
			if fact := strings.NewReplacer(values...).Replace(pattern); !blankLabel.MatchString(fact) {
				c.checkFormula(fact)
			}
		}
	}
}

func (c *proofChecker) checkFormula(formula string) {
	explanation, err := c.snapshot.ExplainWSML(c.Context(), formula)
	if err != nil {
		c.Fatalf("%s: %v", formula, err)
	}
	c.check(explanation, c.followsInWSML)
}

func spelledTriple(t *proof.Triple) string {
	return t.Subject + " " + t.Predicate + " " + t.Object + " ."
}

// A judge reports whether a step follows from its premises. For a violation, that is a violation.
type judge func(step proof.Step, premises []proof.Step) bool

func (c *proofChecker) check(explanation *reasoner.Explanation, follows judge) {
	if fault := c.fault(decoded(c, explanation, nil), follows); fault != "" {
		c.Errorf("%s, in\n%s", fault, asText(c, explanation, nil))
	}
}

func (c *proofChecker) fault(x proof.Explanation, follows judge) string {
	if x.Verdict != proof.Holds || len(x.Steps) == 0 || x.Steps[0].Fact != x.Fact || len(x.Warnings) > 0 {
		return fmt.Sprintf("got the verdict %q and the warnings %q", x.Verdict, x.Warnings)
	}
	isUsed := map[int]bool{0: true}
	for id, step := range x.Steps {
		var premises []proof.Step
		claim := fmt.Sprint(follows == nil, step.Fact)
		for _, premise := range step.Premises {
			if isUsed[premise] = true; premise <= id {
				return fmt.Sprintf("step %d has the premise %d", id, premise)
			}
			premises, claim = append(premises, x.Steps[premise]), claim+"\n"+x.Steps[premise].Fact
		}
		for _, reason := range step.Reasons {
			claim += fmt.Sprint("\n", reason.Text, reason.Gives)
		}
		if step.ID != id || !isUsed[id] || internalName.MatchString(claim) {
			return fmt.Sprintf("step %d is out of place or has an internal name", id)
		}
		if !c.checked[claim] && !c.holds(step, premises, follows) {
			return "the step to " + step.Fact + " is wrong"
		}
		c.checked[claim] = true
		c.kinds[step.Kind]++
	}
	return ""
}

func (c *proofChecker) holds(step proof.Step, premises []proof.Step, follows judge) bool {
	switch step.Kind {
	case proof.Asserted:
		return step.Source != nil && step.Source.Line > 0 && len(premises) == 0 &&
			// WSML that is stored as triples states its tuples on nodes of their own.
			(step.Triple == nil || c.asserted[spelledTriple(step.Triple)] || c.first != nil && blankLabel.MatchString(step.Fact))
	case proof.Negation:
		denied := strings.TrimPrefix(step.Fact, "not known that ")
		if triple, err := c.snapshot.ParseTriple(denied); err == nil {
			return !c.has(c.snapshot, triple)
		}
		// Counted values and blank nodes make no formula. The step that rests on them is judged all the same.
		return follows == nil || strings.HasSuffix(denied, " different values") || blankLabel.MatchString(denied) || !c.anyAnswer(denied)
	case proof.Builtin:
		// The fresh reasoner computes it again for the step that rests on it.
		return len(premises) == 0
	case proof.Tautology:
		return step.Triple.Subject == step.Triple.Object || strings.Contains(step.Fact, "owl:Thing") || strings.HasPrefix(step.Fact, "owl:Nothing")
	}
	return follows == nil || follows(step, premises)
}

func (c *proofChecker) anyAnswer(formula string) bool {
	answer := wsmlAnswer(c, c.snapshot, reasoner.WSMLQuery{Formula: formula})
	return answer != "" && answer != "false"
}

func (c *proofChecker) has(s *reasoner.Snapshot, wanted rdf.Triple) bool {
	has := map[rdf.Triple]bool{}
	subjects, objects := []rdf.Term{wanted.Subject}, []rdf.Term{wanted.Object}
	for triple, err := range s.Triples(c.Context()) {
		must(c, err)
		if has[triple] = true; triple.Predicate == blankName && triple.Object == wanted.Subject {
			subjects = append(subjects, triple.Subject)
		}
		if triple.Predicate == blankName && triple.Object == wanted.Object {
			objects = append(objects, triple.Subject)
		}
	}
	for _, subject := range subjects {
		if slices.ContainsFunc(objects, func(object rdf.Term) bool {
			return has[rdf.Triple{Subject: subject, Predicate: wanted.Predicate, Object: object}]
		}) {
			return true
		}
	}
	return false
}

// blankName links a blank node to the IRI by which a fresh reasoner is asked about it.
var blankName = rdf.IRI(vocab.RDFS + "seeAlso")

var blankLabel = regexp.MustCompile(`_:(\w+)`)

// cited returns the OWL axioms of a step, and the lines of WSML documents.
func (c *proofChecker) cited(step proof.Step) (axioms []owl.Axiom, lines map[diag.Position]bool) {
	lines = map[diag.Position]bool{}
	for _, reason := range step.Reasons {
		if axiom := c.axioms[reason.Text]; axiom != nil {
			axioms = append(axioms, axiom)
		} else if reason.Source != nil {
			lines[diag.Position{File: reason.Source.Name, Line: reason.Source.Line}] = true
		}
	}
	return axioms, lines
}

func (c *proofChecker) asTriples(axioms []owl.Axiom) string {
	var text strings.Builder
	for _, statement := range owlmap.ToTriples(&owl.Ontology{Axioms: slices.Concat(c.declarations, axioms)}) {
		fmt.Fprintln(&text, statement.Triple)
	}
	return text.String()
}

func (c *proofChecker) followsInRDF(step proof.Step, premises []proof.Step) bool {
	axioms, _ := c.cited(step)
	text, facts := c.asTriples(axioms), []rdf.Triple{}
	if c.options.Reasoning == reasoner.RDFS {
		text = ""
	}
	for _, premise := range premises {
		if premise.Triple != nil {
			facts = append(facts, c.parse(premise.Triple))
			text += spelledTriple(premise.Triple) + "\n"
		}
	}
	if step.Triple != nil {
		for _, match := range blankLabel.FindAllStringSubmatch(spelledTriple(step.Triple), -1) {
			text += fmt.Sprintf("%s %s <urn:blank:%s> .\n", match[0], blankName, match[1])
		}
	}
	fresh := open(c, c.options, nTriples(text)).Snapshot()
	if step.Triple == nil {
		return !fresh.Check().Consistent
	}
	fact := c.parse(step.Triple)
	return (c.has(fresh, fact) || c.holdsOfAny(fact, nTriples(text))) && (c.confirm == nil || c.confirm(axioms, facts, fact))
}

func nTriples(text string) reasoner.Source {
	return reasoner.Source{Location: fmt.Sprintf("%p", &text), Format: "ntriples", Content: strings.NewReader(text)}
}

// holdsOfAny judges a link in a hierarchy by what follows for a fresh individual, which a clash shows to be impossible.
func (c *proofChecker) holdsOfAny(link rdf.Triple, sources ...reasoner.Source) bool {
	given := rdf.Triple{Subject: arbitrary, Predicate: link.Subject, Object: rdf.IRI("urn:x:value")}
	wanted := rdf.Triple{Subject: arbitrary, Predicate: link.Object, Object: given.Object}
	if link.Predicate == rdf.IRI(vocab.RDFSSubClassOf) {
		given.Predicate, given.Object, wanted.Predicate, wanted.Object = rdf.IRI(vocab.RDFType), link.Subject, rdf.IRI(vocab.RDFType), link.Object
	} else if link.Predicate != rdf.IRI(vocab.RDFSSubPropertyOf) {
		return false
	}
	fresh := open(c, c.options, append(sources, nTriples(given.String()))...).Snapshot()
	return c.has(fresh, wanted) || !fresh.Check().Consistent
}

func (c *proofChecker) followsInWSML(step proof.Step, premises []proof.Step) bool {
	named := func(fact string) string { return blankLabel.ReplaceAllString(fact, `_"urn:blank:$1"`) }
	facts, asked := new(wsml.Axiom), step.Fact
	for _, premise := range premises {
		fact := premise.Fact
		if term, isKnown := strings.CutSuffix(fact, " is a known term"); isKnown {
			fact = `_"urn:known"[_"urn:known" hasValue ` + term + "]"
		} else if premise.Kind == proof.Negation || premise.Kind == proof.Builtin {
			continue
		}
		formula, err := wsml.ParseFormula(named(fact), c.scope())
		must(c, err)
		facts.Formulas = append(facts.Formulas, formula)
		for _, label := range blankLabel.FindAllString(fact, -1) {
			asked = regexp.MustCompile(label+`\b`).ReplaceAllLiteralString(asked, named(label))
		}
	}
	// A blank node that only a rule brings is some node in the fresh reasoner.
	asked = strings.ReplaceAll(asked, "_:b", "_#")
	axioms, lines := c.cited(step)
	sources := func() []reasoner.Source {
		stated := *c.first
		stated.Prefixes, stated.Descriptions = c.scope().Prefixes, nil
		stated.Ontologies = []*wsml.Ontology{{Name: "urn:premises", Elements: []wsml.Element{facts}}}
		sources := []reasoner.Source{c.written(&stated), nTriples(c.asTriples(axioms))}
		for _, document := range c.documents {
			sources = append(sources, c.written(excerpt(document, lines)))
		}
		return sources
	}
	fresh := open(c, c.options, sources()...).Snapshot()
	if _, err := wsml.ParseFormula(asked, c.scope()); err != nil {
		return !fresh.Check().Consistent
	}
	if wsmlAnswer(c, fresh, reasoner.WSMLQuery{Formula: asked}) == "true" {
		return true
	}
	return step.Triple != nil && c.holdsOfAny(c.parse(step.Triple), sources()...)
}

// parse gives a blank node of the data a name, so that it is the same in a fresh reasoner.
func (c *proofChecker) parse(t *proof.Triple) rdf.Triple {
	triple, err := c.snapshot.ParseTriple(blankLabel.ReplaceAllString(spelledTriple(t), "<urn:blank:$1>"))
	must(c, err)
	return triple
}

func (c *proofChecker) scope() wsml.Scope {
	scope := wsml.Scope{Namespace: c.first.Namespace, Prefixes: c.snapshot.Prefixes()}
	delete(scope.Prefixes, "")
	return scope
}

func (c *proofChecker) written(document *wsml.Document) reasoner.Source {
	var text bytes.Buffer
	must(c, wsml.Write(&text, document))
	return reasoner.Source{Location: fmt.Sprintf("%p.wsml", document), Content: &text}
}

// excerpt returns a document with just the definitions and formulas that start on some lines.
func excerpt(document *wsml.Document, lines map[diag.Position]bool) *wsml.Document {
	isCited := func(at diag.Position) bool { return lines[diag.Position{File: at.File, Line: at.Line}] }
	kept := &wsml.Ontology{Name: wsml.IRI(fmt.Sprintf("urn:excerpt:%p", document))}
	for _, ontology := range document.Ontologies {
		for _, element := range ontology.Elements {
			keep := false
			switch e := element.(type) {
			case *wsml.Concept:
				concept := &wsml.Concept{Name: e.Name}
				if isCited(e.At) {
					concept.SuperConcepts = e.SuperConcepts
				}
				concept.Attributes = slices.DeleteFunc(slices.Clone(e.Attributes), func(a wsml.Attribute) bool { return !isCited(a.At) })
				element, keep = concept, true
			case *wsml.Axiom:
				formulas := slices.DeleteFunc(slices.Clone(e.Formulas), func(f wsml.Formula) bool { return !isCited(f.Pos()) })
				element, keep = &wsml.Axiom{Formulas: formulas}, len(formulas) > 0
			case *wsml.Relation:
				keep = isCited(e.At)
			case *wsml.RelationInstance:
				keep = isCited(e.At)
			case *wsml.Instance:
				keep = isCited(e.At) || slices.ContainsFunc(e.Values, func(v wsml.AttributeValue) bool { return isCited(v.At) })
			}
			if keep {
				kept.Elements = append(kept.Elements, element)
			}
		}
	}
	part := *document
	part.Ontologies, part.Descriptions = []*wsml.Ontology{kept}, nil
	return &part
}
