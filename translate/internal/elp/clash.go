package elp

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/witness"
)

// A complaint is how a clash is reported.
type complaint struct{ kind, message string }

// The complaints about one individual, by the rule that makes them.
var complaints = map[string]complaint{
	"cax-dw":              {"disjoint-classes", "{instance} is in two classes that are disjoint"},
	"cax-adc":             {"disjoint-classes", "{instance} is in two classes that are disjoint"},
	"cls-com":             {"complement", "{instance} is in a class and in its complement"},
	"cls-nothing2":        {"empty-class", "{instance} is in a class that can have no instance"},
	"cls-maxc1":           {"forbidden-value", "{instance} has a value where it may have none"},
	"cls-maxqc1":          {"forbidden-value", "{instance} has a value of a kind that it may not have"},
	"prp-bottom":          {"forbidden-value", "{instance} has a value of a property that can have none"},
	"prp-irp":             {"irreflexive-property", "an irreflexive property links {instance} to itself"},
	"prp-npa1":            {"negative-assertion", "{instance} has a value that it is stated not to have"},
	"prp-npa2":            {"negative-assertion", "{instance} has a value that it is stated not to have"},
	horn.TooManyRule:      {"too-many-values", "{instance} has more different values than it may have"},
	witness.Unsatisfiable: {"unsatisfiable-restriction", "{instance} needs a value that cannot exist"},
}

var (
	contradiction  = complaint{"contradiction", "what is known of {instance} contradicts the axiom"}
	asymmetry      = complaint{"asymmetric-property", "an asymmetric property links {instance} and {value} in both directions"}
	sharedPair     = complaint{"disjoint-properties", "two disjoint properties link {instance} to {value}"}
	wrongDatatype  = complaint{"datatype", "{instance} has the value {value}, which is outside the data range"}
	twoValues      = complaint{"too-many-values", "{instance} has the values {value} and {other}, where it may have one"}
	sameIndividual = complaint{"different-individuals", "{instance} is stated to differ from an individual that it equals"}
	brokenRule     = complaint{"rule-constraint", "the body of a rule with an empty head holds"}
	emptyWorld     = complaint{"empty-domain", "the axioms leave room for no individual at all"}
)

// reported has the names under which a check gives its terms.
var reported = []datalog.Term{datalog.Var("instance"), datalog.Var("value"), datalog.Var("other")}

// impossible holds of a witness that cannot exist.
func impossible(term datalog.Term) datalog.Atom { return datalog.Helper("impossible", term) }

// clash adds that the body cannot hold of an individual.
func (b *body) clash(term datalog.Term) {
	c, isKnown := complaints[b.source.Rule]
	if !isKnown {
		c = contradiction
	}
	b.complain(c, term)
}

// complain adds a check on the body. A witness is never reported: the clash goes to the individuals that need it.
func (b *body) complain(c complaint, terms ...datalog.Term) {
	subject := terms[:min(1, len(terms))]
	guards := b.guards(subject)
	isGuarded := func(term datalog.Term) bool {
		return slices.ContainsFunc(guards, func(guard datalog.Call) bool { return guard.Args[0] == term })
	}
	unguarded := each(datalog.IsNamed, slices.DeleteFunc(slices.Clone(terms), isGuarded))
	if b.mayClash && len(unguarded) > 0 && unguarded[0].Args[0] == terms[0] {
		b.add(impossible(terms[0]), append(slices.Clip(guards), unguarded[0].Not()))
	}
	if b.hasWitnesses {
		guards = append(guards, unguarded...)
	}
	content := datalog.Rule{Head: datalog.Helper(c.kind, terms...), Positive: b.atoms, Negative: b.negative, Calls: b.calls}
	name := horn.Digested(c.kind, content.String())
	b.add(datalog.Helper(name, terms...), guards)
	b.checks = append(b.checks, theory.Check{
		Kind: c.kind, Message: c.message, Atom: datalog.Helper(name, reported[:len(terms)]...), Origin: b.origin(b.source),
	})
}
