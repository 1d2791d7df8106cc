package proof

import "strings"

// A tree is drawn this many steps deep, and what is deeper goes on in a tree of its own.
// So no reader and no writer nests further, and indentation stays in proportion.
const treeDepth = 10

// A branch is a step in the place where it is drawn.
type branch struct {
	*Step
	// Label is set for a step that is drawn in more places than one. In all but one it is a Reference.
	Label     int
	Reference bool
	Branches  []*branch
}

// trees lays the steps out, the fact's own tree first.
func (x *Explanation) trees() []*branch {
	if len(x.Steps) == 0 {
		return nil
	}
	uses := make([]int, len(x.Steps))
	for _, step := range x.Steps {
		for _, premise := range step.Premises {
			uses[premise]++
		}
	}
	labels, trees := map[int]int{}, []*branch{{Step: &x.Steps[0]}}
	var grow func(b *branch, depth int)
	grow = func(b *branch, depth int) {
		for _, id := range b.Premises {
			premise := &branch{Step: &x.Steps[id], Label: labels[id], Reference: labels[id] != 0}
			if b.Branches = append(b.Branches, premise); premise.Reference || len(premise.Premises) == 0 {
				continue
			}
			if uses[id] > 1 || depth == treeDepth {
				premise.Label = len(labels) + 1
				labels[id] = premise.Label
			}
			if premise.Reference = depth == treeDepth; premise.Reference {
				trees = append(trees, &branch{Step: premise.Step, Label: premise.Label})
			} else {
				grow(premise, depth+1)
			}
		}
	}
	for i := 0; i < len(trees); i++ { //nolint:intrange // grow adds trees
		grow(trees[i], 1)
	}
	return trees
}

// Note says in a few words why a step without reasons is true.
func (s *Step) Note() string {
	switch s.Kind {
	case Asserted:
		return s.Source.String()
	case Builtin:
		return "built-in"
	case Tautology:
		return "always true"
	}
	return ""
}

// Headline says what is wrong with a fact that does not hold.
func (x *Explanation) Headline() string {
	switch {
	case x.Verdict == Undefined:
		return "is undefined: it depends on rules that recur through negation"
	case len(x.Attempts) == 0:
		return "does not hold: it is not asserted, and no rule could give it"
	}
	return "does not hold"
}

// Note names a reason and its place.
func (r Reason) Note() string {
	if r.Source != nil {
		return r.Source.String()
	}
	return r.Name
}

// Note says what is the matter with the premise that is lacking, unless it is plainly false.
func (a Attempt) Note() string {
	switch {
	case a.Undefined:
		return "undefined"
	case strings.HasPrefix(a.Lacks.Fact, notKnown):
		return "but it is"
	}
	return ""
}
