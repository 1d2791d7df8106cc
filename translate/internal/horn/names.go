package horn

import (
	"crypto/sha256"
	"encoding/base32"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"wsml.example/gateway/rdf"
)

// labelLength bounds the readable part of a helper's name.
const labelLength = 48

// Names gives each class a name that depends on nothing but its expression,
// so that an axiom has the same rules whatever other axioms there are.
type Names struct {
	signature *Signature
	made      []name
}

type name struct{ label, identity string }

// Names returns the names of the classes that the signature has now.
func (s *Signature) Names() *Names { return &Names{s, make([]name, s.ClassCount())} }

// Of returns a name such as "takes_some_Course.k3xw5mfqzqa2b".
func (n *Names) Of(c Class) string {
	made := n.name(c)
	return Digested(made.label, made.identity)
}

// Identity returns a text that only equal expressions share.
func (n *Names) Identity(c Class) string { return n.name(c).identity }

// Digested returns a helper's name: a label for people, and a digest of the parts that tell it from all others.
func Digested(label string, parts ...string) string {
	words := strings.FieldsFunc(label, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return shorten(strings.Join(words, "_")) + "." + digest(parts...)
}

var digits = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567").WithPadding(base32.NoPadding)

func digest(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return digits.EncodeToString(sum[:8])
}

func shorten(label string) string {
	return strings.ToValidUTF8(label[:min(len(label), labelLength)], "")
}

func (n *Names) name(c Class) name {
	if n.made[c].identity == "" {
		label := n.signature.spell(c, shortTerm, func(part Class) string { return n.name(part).label })
		identity := n.signature.spell(c, rdf.Term.String, n.Identity)
		if !n.signature.Is(c, Named) {
			identity = digest(identity)
		}
		n.made[c] = name{shorten(label), identity}
	}
	return n.made[c]
}

func shortTerm(term rdf.Term) string { return localName(term.Value()) }

// RoleLabel returns the readable name of a role.
func (s *Signature) RoleLabel(r Role) string { return s.spellRole(r, shortTerm) }

// RoleIdentity returns a text that only equal roles share.
func (s *Signature) RoleIdentity(r Role) string { return s.spellRole(r, rdf.Term.String) }

func (s *Signature) spellRole(r Role, term func(rdf.Term) string) string {
	if r.IsInverse() {
		return "inverse " + term(rdf.IRI(s.Property(r)))
	}
	return term(rdf.IRI(s.Property(r)))
}

// spell writes the outermost part of a class in the manner of the Manchester syntax.
func (s *Signature) spell(c Class, term func(rdf.Term) string, part func(Class) string) string {
	list := func(classes []Class, operator string) string {
		return "(" + strings.Join(slices.Sorted(slices.Values(each(classes, part))), operator) + ")"
	}
	switch shape := s.Shape(c); {
	case c == Nothing:
		return "Nothing"
	case c == Thing:
		return "Thing"
	case s.Disjuncts(c) != nil:
		return list(s.Disjuncts(c), " or ")
	case c.IsComplement():
		return "not " + part(c.Not())
	case shape.Constructor == Named:
		return term(shape.Term)
	case shape.Constructor == Nominal:
		return "{" + term(shape.Term) + "}"
	case shape.Constructor == Implied:
		return "[" + part(shape.Filler) + "]"
	case shape.Constructor == Intersection:
		return list(shape.Operands, " and ")
	case shape.Constructor == Self:
		return "(" + s.spellRole(shape.Role, term) + " Self)"
	case shape.Constructor == AtLeast:
		return fmt.Sprintf("(%s %s %s)", s.spellRole(shape.Role, term), quantifier(shape.N), part(shape.Filler))
	default:
		return fmt.Sprintf("(%s %s %s)", s.spellRole(shape.Role, term), quantifier(shape.N), shape.Values)
	}
}

func quantifier(count int) string {
	if count == 1 {
		return "some"
	}
	return fmt.Sprint("min ", count)
}

// Compare orders classes by their expressions.
func (n *Names) Compare(a, b Class) int { return strings.Compare(n.Identity(a), n.Identity(b)) }

// Label returns the readable part of a class's name.
func (n *Names) Label(c Class) string { return n.name(c).label }
