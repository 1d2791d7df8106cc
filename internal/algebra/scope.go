package algebra

// Scope gathers the variables that patterns may bind (§18.2.1), in the order
// of their first use. The zero Scope is empty.
type Scope struct {
	vars []Var
	has  map[Var]bool
}

// Vars returns the variables in scope.
func (s *Scope) Vars() []Var { return s.vars }

// Has reports whether v is in scope.
func (s *Scope) Has(v Var) bool { return s.has[v] }

// Declare puts those of the nodes in scope that are variables.
func (s *Scope) Declare(nodes ...Node) {
	for _, node := range nodes {
		if v, ok := node.(Var); ok && v != "" && !s.has[v] {
			if s.has == nil {
				s.has = map[Var]bool{}
			}
			s.has[v] = true
			s.vars = append(s.vars, v)
		}
	}
}

// Add puts the variables of patterns in scope.
func (s *Scope) Add(patterns ...Pattern) {
	for _, pattern := range patterns {
		s.add(pattern)
	}
}

func (s *Scope) add(pattern Pattern) {
	switch p := pattern.(type) {
	case *BGP:
		for _, t := range p.Triples {
			s.Declare(t.Subject, t.Predicate, t.Object)
		}
		for _, t := range p.Paths {
			s.Declare(t.Subject, t.Object)
		}
	case *Join:
		s.Add(p.Patterns...)
	case *Union:
		s.Add(p.Patterns...)
	case *LeftJoin:
		s.Add(p.Left, p.Right)
	case *Minus:
		s.add(p.Left)
	case *Filter:
		s.add(p.Pattern)
	case *Graph:
		s.Declare(p.Name)
		s.add(p.Pattern)
	case *Service:
		s.add(p.Pattern)
	case *Extend:
		s.add(p.Pattern)
		s.Declare(p.Var)
	case *Values:
		for _, v := range p.Vars {
			s.Declare(v)
		}
	case *Select:
		s.addSelected(p)
	}
}

func (s *Scope) addSelected(p *Select) {
	for _, binding := range p.Projection {
		s.Declare(binding.Var)
	}
	if p.Projection == nil {
		s.add(p.Where)
		if p.Values != nil {
			s.add(p.Values)
		}
	}
}
