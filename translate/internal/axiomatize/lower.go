package axiomatize

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/wsml"
)

// A lowering restates the model's formulas on Datalog's terms.
type lowering struct {
	// labelPrefix and the count of anonymous identifiers make up a label that no other document has.
	labelPrefix string
	anonymous   int
	// asked says that the formulas are a question, where an anonymous
	// identifier stands for any term: one of the unknowns.
	asked    bool
	unknowns []datalog.Var

	// These last for one top-level formula.
	numbered map[string]datalog.Term
	safe     map[string]datalog.Var

	concepts map[string]bool
	arities  map[wsml.IRI][]int
}

var predicates = map[wsml.MoleculeKind]flogic.Predicate{
	wsml.MemberOf: flogic.MemberOf, wsml.SubConceptOf: flogic.SubConceptOf,
	wsml.HasValue: flogic.HasValue, wsml.OfType: flogic.OfType, wsml.ImpliesType: flogic.ImpliesType,
}

func (l *lowering) topLevel(f wsml.Formula, source *flogic.Source) *flogic.Formula {
	l.numbered, l.safe = nil, safeNames(f)
	for _, v := range l.safe {
		source.MarkSafe(v)
	}
	return l.formula(f)
}

// safeNames keeps "!x" apart from "?x".
func safeNames(f wsml.Formula) map[string]datalog.Var {
	used, anySafe := map[wsml.Variable]bool{}, false
	for part := range wsmlwalk.Formulas(f) {
		for term := range wsmlwalk.Subterms(wsmlwalk.Arguments(part)...) {
			if v, ok := term.(wsml.Variable); ok {
				used[v], anySafe = true, anySafe || v.Safe
			}
		}
	}
	if !anySafe {
		return nil
	}
	names := map[string]datalog.Var{}
	for v := range used {
		if !v.Safe {
			continue
		}
		names[v.Name] = datalog.Var(v.Name)
		if used[wsml.Variable{Name: v.Name}] {
			names[v.Name] += "'"
		}
	}
	return names
}

func (l *lowering) formula(f wsml.Formula) *flogic.Formula {
	switch f := f.(type) {
	case *wsml.Molecule:
		return l.molecule(predicates[f.Kind], l.terms(wsmlwalk.Arguments(f))...)
	case *wsml.Atom:
		return l.atom(f.Predicate, l.terms(f.Args))
	case *wsml.Nominal:
		return flogic.Equal.Of(l.term(f.Argument), l.term(f.Individual)).Formula()
	case *wsml.Truth:
		if f.Value {
			return flogic.True
		}
	case *wsml.And:
		return l.compound(flogic.And, f.Operands...)
	case *wsml.Or:
		return l.compound(flogic.Or, f.Operands...)
	case *wsml.Naf:
		return l.compound(flogic.Naf, f.Operand)
	case *wsml.Neg:
		return l.compound(flogic.Neg, f.Operand)
	case *wsml.Implies:
		return l.compound(flogic.Implies, f.If, f.Then)
	case *wsml.Equivalent:
		return l.compound(flogic.Equivalent, f.Left, f.Right)
	case *wsml.Forall:
		return flogic.Forall.Over(l.variables(f.Variables), l.formula(f.Operand))
	case *wsml.Exists:
		return flogic.Exists.Over(l.variables(f.Variables), l.formula(f.Operand))
	case *wsml.Rule:
		return l.compound(flogic.If, f.Head, f.Body)
	case *wsml.Constraint:
		return l.compound(flogic.Never, f.Body)
	}
	return flogic.False
}

func (l *lowering) compound(connective flogic.Connective, operands ...wsml.Formula) *flogic.Formula {
	lowered := make([]*flogic.Formula, len(operands))
	for i, operand := range operands {
		lowered[i] = l.formula(operand)
	}
	return connective.Of(lowered...)
}

func (l *lowering) molecule(predicate flogic.Predicate, args ...datalog.Term) *flogic.Formula {
	if predicate != flogic.HasValue {
		l.concepts[flogic.IRI(args[len(args)-1])] = true
		if predicate != flogic.MemberOf {
			l.concepts[flogic.IRI(args[0])] = true
		}
	}
	return predicate.Of(args...).Formula()
}

func (l *lowering) atom(predicate wsml.IRI, args []datalog.Term) *flogic.Formula {
	name := string(predicate)
	switch {
	case name == wsmlvocab.Equal && len(args) == 2:
		return flogic.Equal.Of(args...).Formula()
	case name == wsmlvocab.Inequal && len(args) == 2:
		return inequal(args[0], args[1])
	case wsmlvocab.IsDatatype(name) && len(args) == 1:
		return flogic.MemberOf.Of(args[0], datalog.IRI(name)).Formula()
	case wsmlvocab.IsWrapper(name) && len(args) > 1:
		// The predicate of a wrapper has the value last (WRL 3.2).
		last := len(args) - 1
		return flogic.Wrapper.Named(name, slices.Concat(args[last:], args[:last])...).Formula()
	case !wsmlvocab.IsBuiltin(name):
		l.noteArity(predicate, len(args))
		return flogic.Relation.Named(name, args...).Formula()
	}
	if builtin, ok := builtins.WSML(name, len(args)); ok {
		return flogic.Calling(builtin, args...).Formula()
	}
	return &flogic.Formula{Connective: flogic.Unknown, Atom: flogic.Atom{Predicate: flogic.Relation, Name: name, Args: args}}
}

func inequal(a, b datalog.Term) *flogic.Formula { return flogic.Equal.Of(a, b).Fails().Formula() }

// noteArity reports whether the relation had not been seen with the arity.
func (l *lowering) noteArity(relation wsml.IRI, arity int) bool {
	if slices.Contains(l.arities[relation], arity) {
		return false
	}
	l.arities[relation] = append(l.arities[relation], arity)
	return true
}

func (l *lowering) terms(terms []wsml.Term) []datalog.Term {
	lowered := make([]datalog.Term, len(terms))
	for i, term := range terms {
		lowered[i] = l.term(term)
	}
	return lowered
}

func (l *lowering) term(term wsml.Term) datalog.Term {
	switch t := term.(type) {
	case wsml.IRI:
		return datalog.IRI(string(t))
	case wsml.Literal:
		return datalog.Const{Term: t.Value}
	case wsml.Variable:
		return l.variable(t)
	case *wsml.Function:
		return datalog.Func{Functor: rdf.IRI(string(t.Name)), Args: l.terms(t.Args)}
	}
	anonymous, _ := term.(wsml.Anonymous)
	return l.identify(anonymous)
}

func (l *lowering) variables(variables []wsml.Variable) []datalog.Var {
	lowered := make([]datalog.Var, len(variables))
	for i, v := range variables {
		lowered[i] = l.variable(v)
	}
	return lowered
}

func (l *lowering) variable(v wsml.Variable) datalog.Var {
	if name, ok := l.safe[v.Name]; ok && v.Safe {
		return name
	}
	return datalog.Var(v.Name)
}

func (l *lowering) identify(id wsml.Anonymous) datalog.Term {
	if !id.Node.IsZero() && !l.asked {
		return datalog.Const{Term: id.Node}
	}
	if known, ok := l.numbered[id.Number]; ok {
		return known
	}
	l.anonymous++
	var term datalog.Term = datalog.Const{Term: rdf.Blank(l.labelPrefix + "n" + strconv.Itoa(l.anonymous))}
	if l.asked {
		unknown := datalog.Var("#" + strconv.Itoa(l.anonymous))
		l.unknowns, term = append(l.unknowns, unknown), unknown
	}
	if id.Number != "" {
		if l.numbered == nil {
			l.numbered = map[string]datalog.Term{}
		}
		l.numbered[id.Number] = term
	}
	return term
}
