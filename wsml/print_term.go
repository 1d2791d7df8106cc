package wsml

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

var (
	// The printer keeps to the names that every WSML grammar allows.
	isLocalName  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_.-]*$`).MatchString
	isPrefixName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`).MatchString

	nameEscaper   = strings.NewReplacer(".", `\.`, "-", `\-`)
	stringEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\r", "\\\r")
	iriEscaper    = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\r", "\\\r", "\n", "\\\n")
)

// symbolOf is the inverse of the parser's tables of operators.
var symbolOf = func() map[IRI]string {
	table := map[IRI]string{}
	for _, operators := range []map[string]IRI{additive, multiplicative, comparisons} {
		for symbol, name := range operators {
			table[name] = symbol
		}
	}
	return table
}()

// usablePrefixes returns the scope's prefixes that WSML can write, and the
// predeclared ones that do not compete with them.
func usablePrefixes(scope Scope, dialect Dialect) rdf.Prefixes {
	prefixes := rdf.Prefixes{}
	for prefix, namespace := range scope.Prefixes {
		if isPrefixName(prefix) && !isKeyword(prefix) {
			prefixes[prefix] = namespace
		}
	}
	if scope.Namespace != "" {
		prefixes[""] = scope.Namespace
	}
	declared := slices.Collect(maps.Values(prefixes))
	for prefix, namespace := range predeclared {
		if scope.Prefixes[prefix] == "" && !slices.Contains(declared, namespace) && (prefix != "wrl" || dialect == WRL) {
			prefixes[prefix] = namespace
		}
	}
	return prefixes
}

func (p *printer) term(t Term) {
	switch t := t.(type) {
	case IRI:
		p.write(p.name(t))
	case Anonymous:
		p.write("_#", t.Number)
	case Literal:
		p.literal(t.Value)
	case Variable:
		if t.Safe {
			p.needs2 = true
			p.write("!", t.Name)
		} else {
			p.write("?", t.Name)
		}
	case *Function:
		p.function(t)
	}
}

func (p *printer) function(f *Function) {
	switch {
	case isArithmetic(f):
		p.write("(")
		p.arithmetic(f)
		p.write(")")
	case p.inUpdate && f.Name == wsmlvocab.ReplacedBy && len(f.Args) == 2:
		p.term(f.Args[0])
		p.write(" => ")
		p.term(f.Args[1])
	default:
		p.application(f.Name, f.Args)
	}
}

func isArithmetic(f *Function) bool {
	return wsmlvocab.IsArithmetic(string(f.Name)) && len(f.Args) == 2
}

// arithmetic leaves out the brackets within a chain such as a + b - c.
func (p *printer) arithmetic(f *Function) {
	isAdditive := func(f *Function) bool { return additive[symbolOf[f.Name]] != "" }
	if left, ok := f.Args[0].(*Function); ok && isArithmetic(left) && isAdditive(left) == isAdditive(f) {
		p.arithmetic(left)
	} else {
		p.term(f.Args[0])
	}
	p.write(" ", symbolOf[f.Name], " ")
	p.term(f.Args[1])
}

func (p *printer) application(name IRI, args []Term) {
	p.write(p.name(name), "(")
	printSeparated(p, args, p.term)
	p.write(")")
}

func (p *printer) literal(value rdf.Term) {
	if value.Datatype() == vocab.XSDString {
		p.write(`"`, stringEscaper.Replace(value.Value()), `"`)
		return
	}
	if wsmlvocab.IsSimple(value) {
		p.write(value.Value())
		return
	}
	wrapper, simple := wsmlvocab.Unwrap(value)
	args := make([]Term, len(simple))
	for i, arg := range simple {
		args[i] = Literal{arg}
	}
	if datatype := value.Datatype(); wrapper == wsmlvocab.TypedLiteral && !strings.HasPrefix(datatype, wsmlvocab.WSML) &&
		wsmlvocab.Canonical(datatype) == datatype {
		args[1] = IRI(datatype)
	}
	p.application(IRI(wrapper), args)
}

func (p *printer) name(name IRI) string {
	full := string(name)
	if full == wsmlvocab.True || full == wsmlvocab.False {
		return full[len(wsmlvocab.WSML):]
	}
	if short, ok := wsmlvocab.ShortName(full); ok && (p.dialect != WSML2 || !strings.HasPrefix(full, vocab.XSD)) {
		return "_" + short
	}
	if p.dialect == WRL {
		full = wsmlvocab.InWRL(full)
	}
	switch prefix, local, ok := p.names.Split(full, isLocalName); {
	case !ok, prefix == "" && (isKeyword(local) || p.dialect == Core2004 && local == "version"):
		return p.fullIRI(full)
	case prefix == "":
		return nameEscaper.Replace(local)
	case p.dialect == Core2004:
		return prefix + ":" + nameEscaper.Replace(local)
	default:
		return prefix + "#" + nameEscaper.Replace(local)
	}
}

func (p *printer) fullIRI(full string) string {
	if p.dialect == Core2004 && iri.IsWritable(full) {
		return "<" + full + ">"
	}
	return `_"` + iriEscaper.Replace(full) + `"`
}
