package algebra

// Path is a property path (§18.2.2.3).
type Path interface{ path() }

// Link is one step along the property with this IRI.
type Link string

// Inverse is ^path.
type Inverse struct{ Path Path }

// Sequence is path/path/..., of at least one path.
type Sequence []Path

// Alternative is path|path|..., of at least one path.
type Alternative []Path

// Repeat is path?, path* or path+. It yields each pair of ends once.
type Repeat struct {
	Path     Path
	Modifier Modifier
}

// Modifier says how often a [Repeat] takes its path.
type Modifier byte

// The path modifiers.
const (
	ZeroOrOne  Modifier = '?'
	ZeroOrMore Modifier = '*'
	OneOrMore  Modifier = '+'
)

// NegatedSet is !(iri|...): one step forwards along any other property.
type NegatedSet []Link

func (Link) path()        {}
func (Inverse) path()     {}
func (Sequence) path()    {}
func (Alternative) path() {}
func (Repeat) path()      {}
func (NegatedSet) path()  {}
