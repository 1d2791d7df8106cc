package datalog

import (
	"strings"

	"wsml.example/gateway/rdf"
)

// Printer spells rules for people.
type Printer struct {
	// Constant spells an RDF term; nil spells it as N-Triples does.
	Constant func(rdf.Term) string
}

// Term spells a term.
func (p Printer) Term(term Term) string {
	switch t := term.(type) {
	case Const:
		if p.Constant != nil {
			return p.Constant(t.Term)
		}
	case Func:
		return p.application(p.Term(Const{t.Functor}), t.Args)
	}
	return term.String()
}

func (p Printer) application(name string, args []Term) string {
	spelled := make([]string, len(args))
	for i, arg := range args {
		spelled[i] = p.Term(arg)
	}
	return name + "(" + strings.Join(spelled, ", ") + ")"
}

// Atom spells an atom.
func (p Printer) Atom(a Atom) string { return p.application(p.Term(a.Predicate), a.Args) }

// Call spells a call.
func (p Printer) Call(c Call) string {
	switch {
	case c.Builtin == Equal && c.Negated:
		return p.Term(c.Args[0]) + " != " + p.Term(c.Args[1])
	case c.Builtin == Equal:
		return p.Term(c.Args[0]) + " = " + p.Term(c.Args[1])
	case c.Negated:
		return "not " + p.application("@"+c.Builtin.Name, c.Args)
	}
	return p.application("@"+c.Builtin.Name, c.Args)
}

// Rule spells a rule on one line.
func (p Printer) Rule(r Rule) string {
	var body []string
	for _, atom := range r.Positive {
		body = append(body, p.Atom(atom))
	}
	for _, call := range r.Calls {
		body = append(body, p.Call(call))
	}
	for _, atom := range r.Negative {
		body = append(body, "not "+p.Atom(atom))
	}
	if len(body) == 0 {
		return p.Atom(r.Head) + "."
	}
	return p.Atom(r.Head) + " :- " + strings.Join(body, ", ") + "."
}

func (v Var) String() string    { return "?" + string(v) }
func (h Hidden) String() string { return "$" + string(h) }
func (f Func) String() string   { return Printer{}.Term(f) }
func (a Atom) String() string   { return Printer{}.Atom(a) }
func (c Call) String() string   { return Printer{}.Call(c) }
func (r Rule) String() string   { return Printer{}.Rule(r) }

// String names the origin for a message: its name, its text, or both.
func (o *Origin) String() string {
	switch {
	case o == nil:
		return "a rule"
	case o.Text == nil:
		return o.Name
	case o.Name == "":
		return o.Text()
	}
	return o.Name + ": " + o.Text()
}

// Quote returns the text alone, if there is one.
func (o *Origin) Quote() string {
	if o != nil && o.Text != nil {
		return o.Text()
	}
	return o.String()
}
