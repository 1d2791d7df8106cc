package horn

import (
	"encoding/binary"
	"iter"
	"slices"
	"strings"

	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/datarange"
)

// Class is a class expression. Equal expressions have one number, and its lowest bit is the complement.
type Class int32

// The built-in classes.
const (
	Thing Class = iota
	Nothing
)

// Not returns the complement.
func (c Class) Not() Class { return c ^ 1 }

// IsComplement reports whether c is the complement of what [Signature.Shape] describes.
func (c Class) IsComplement() bool { return c&1 == 1 }

// Role is a property of any kind. Its lowest bit is the inverse.
type Role int32

// The built-in roles.
const (
	Top Role = 2 * iota
	Bottom
	BottomData
)

// Inverse returns the role read backwards.
func (r Role) Inverse() Role {
	if r == Top {
		return Top
	}
	return r ^ 1
}

// IsInverse reports whether r is a property read backwards.
func (r Role) IsInverse() bool { return r&1 == 1 }

// Forward returns the property that r reads in either direction.
func (r Role) Forward() Role { return r &^ 1 }

// Constructor is what makes a class expression. Unions, universals and upper
// bounds are complements of these.
type Constructor uint8

// The constructors.
const (
	Named         Constructor = iota // Term
	Nominal                          // {Term}
	Self                             // ∃Role.Self
	Intersection                     // Operands
	AtLeast                          // ≥N Role.Filler
	AtLeastValues                    // ≥N Role.Values
	Implied                          // a name for Filler, for use in heads
)

// Shape is the outermost part of a class expression.
type Shape struct {
	Constructor Constructor
	// recognisable tells whether Horn rules find all instances: of the class, and of its complement.
	recognisable [2]bool
	// General says that some body asks for the class, and not just of a named individual.
	General  bool
	Role     Role
	Filler   Class
	N        int
	Term     rdf.Term
	Operands []Class
	Values   *datarange.Range
}

type restrictionKey struct {
	constructor Constructor
	role        Role
	filler      Class
	n           int
}

type valuesKey struct {
	role   Role
	n      int
	values string
}

// Signature numbers the class expressions and roles of an ontology.
type Signature struct {
	shapes        []*Shape
	named         map[string]Class
	nominals      map[rdf.Term]Class
	intersections map[string]Class
	restrictions  map[restrictionKey]Class
	values        map[valuesKey]Class

	properties []string
	roles      map[string]Role
	// Declared has the properties that are declared, with their kinds.
	Declared map[owl.Entity]bool
}

func newSignature() Signature {
	s := Signature{
		named: map[string]Class{}, nominals: map[rdf.Term]Class{}, intersections: map[string]Class{},
		restrictions: map[restrictionKey]Class{}, values: map[valuesKey]Class{},
		roles: map[string]Role{}, Declared: map[owl.Entity]bool{},
	}
	s.Class(vocab.OWLThing)
	s.shapes[0].recognisable[1] = true
	s.named[vocab.OWLNothing] = Nothing
	for _, iri := range []string{owl.TopObjectProperty, owl.BottomObjectProperty, string(owl.BottomDataProperty)} {
		s.Role(iri)
	}
	return s
}

// ClassCount returns a number above every class.
func (s *Signature) ClassCount() int { return 2 * len(s.shapes) }

// RoleCount returns a number above every role.
func (s *Signature) RoleCount() int { return 2 * len(s.properties) }

// Shape describes a class or its complement, whichever has a constructor.
func (s *Signature) Shape(c Class) *Shape { return s.shapes[c>>1] }

// Is reports whether a constructor makes c.
func (s *Signature) Is(c Class, constructor Constructor) bool {
	return !c.IsComplement() && s.Shape(c).Constructor == constructor
}

// Classes yields the classes that a constructor makes, but for [Thing].
func (s *Signature) Classes(constructor Constructor) iter.Seq[Class] {
	return func(yield func(Class) bool) {
		for c := Nothing + 1; int(c) < s.ClassCount(); c += 2 {
			if s.Is(c, constructor) && !yield(c) {
				return
			}
		}
	}
}

// IsPublic reports whether c is a named class that users know.
func (s *Signature) IsPublic(c Class) bool {
	return c != Thing && s.Is(c, Named) && !IsHelper(s.Shape(c).Term.Value())
}

// IsHelper reports whether a translation made an IRI up.
func IsHelper(iri string) bool { return strings.HasPrefix(iri, theory.HelperIRI) }

// Property returns the IRI of the property behind a role.
func (s *Signature) Property(r Role) string { return s.properties[r>>1] }

// HasClass reports whether an axiom uses a named class.
func (s *Signature) HasClass(iri string) bool {
	_, isKnown := s.named[iri]
	return isKnown
}

// HasRole reports whether an axiom uses a property.
func (s *Signature) HasRole(iri string) bool {
	_, isKnown := s.roles[iri]
	return isKnown
}

// Role returns the role for a property's IRI.
func (s *Signature) Role(iri string) Role {
	r, known := s.roles[iri]
	if !known {
		r = Role(s.RoleCount())
		s.roles[iri], s.properties = r, append(s.properties, iri)
	}
	return r
}

func intern[Key comparable](s *Signature, known map[Key]Class, key Key, shape Shape) Class {
	c, isKnown := known[key]
	if !isKnown {
		c = Class(s.ClassCount())
		stored := shape
		known[key], s.shapes = c, append(s.shapes, &stored)
	}
	return c
}

var atomic = [2]bool{true, false}

// Class returns the class with an IRI.
func (s *Signature) Class(iri string) Class {
	return intern(s, s.named, iri, Shape{Constructor: Named, Term: rdf.IRI(iri), recognisable: atomic})
}

// Nominal returns the class of one individual.
func (s *Signature) Nominal(individual rdf.Term) Class {
	return intern(s, s.nominals, individual, Shape{Constructor: Nominal, Term: individual, recognisable: atomic})
}

// Self returns the class of what a role links to itself.
func (s *Signature) Self(r Role) Class {
	if r == Top {
		return Thing
	}
	shape := Shape{Constructor: Self, Role: r.Forward(), recognisable: atomic}
	return intern(s, s.restrictions, restrictionKey{constructor: Self, role: shape.Role}, shape)
}

func (s *Signature) atLeast(n int, r Role, filler Class) Class {
	switch {
	case n <= 0, n == 1 && r == Top && filler == Thing:
		return Thing
	case filler == Nothing:
		return Nothing
	}
	shape := Shape{Constructor: AtLeast, N: n, Role: r, Filler: filler}
	shape.recognisable[0] = n == 1 && s.isRecognisable(filler)
	return intern(s, s.restrictions, restrictionKey{AtLeast, r, filler, n}, shape)
}

// AtLeastValues returns ≥n r.values.
func (s *Signature) AtLeastValues(n int, r Role, values *datarange.Range) Class {
	if n <= 0 {
		return Thing
	}
	shape := Shape{Constructor: AtLeastValues, N: n, Role: r, Values: values, recognisable: [2]bool{n == 1}}
	return intern(s, s.values, valuesKey{r, n, values.String()}, shape)
}

func (s *Signature) isRecognisable(c Class) bool { return s.Shape(c).recognisable[c&1] }

// conjuncts returns the classes whose intersection is that of the given ones, none of them an intersection or [Thing].
func (s *Signature) conjuncts(classes ...Class) []Class {
	var flat []Class
	for _, c := range classes {
		if s.Is(c, Intersection) {
			flat = append(flat, s.Shape(c).Operands...)
		} else if c != Thing {
			flat = append(flat, c)
		}
	}
	slices.Sort(flat)
	return slices.Compact(flat)
}

// isContradictory reports whether sorted conjuncts have [Nothing], or a class and its complement.
func isContradictory(conjuncts []Class) bool {
	for i, c := range conjuncts {
		if c == Nothing || i > 0 && conjuncts[i-1] == c.Not() {
			return true
		}
	}
	return false
}

func (s *Signature) and(classes ...Class) Class {
	operands := s.conjuncts(classes...)
	switch {
	case len(operands) == 0:
		return Thing
	case isContradictory(operands):
		return Nothing
	case len(operands) == 1:
		return operands[0]
	}
	shape := Shape{Constructor: Intersection, Operands: operands, recognisable: [2]bool{true, true}}
	key := make([]byte, 0, 4*len(operands))
	for _, c := range operands {
		key = binary.LittleEndian.AppendUint32(key, uint32(c))
		shape.recognisable[0] = shape.recognisable[0] && s.isRecognisable(c)
		shape.recognisable[1] = shape.recognisable[1] && s.isRecognisable(c.Not())
	}
	return intern(s, s.intersections, string(key), shape)
}

func (s *Signature) or(classes ...Class) Class { return s.and(complements(classes)...).Not() }

// Disjuncts returns the operands of a union, and nil for any other class.
func (s *Signature) Disjuncts(c Class) []Class {
	if !s.Is(c.Not(), Intersection) {
		return nil
	}
	return complements(s.Shape(c).Operands)
}

func complements(classes []Class) []Class {
	opposite := make([]Class, len(classes))
	for i, c := range classes {
		opposite[i] = c.Not()
	}
	return opposite
}
