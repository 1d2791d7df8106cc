package plan

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

// Format returns the plan as a table: a line for each step, in the order in
// which rows pass, with the estimated and the actual number of rows that leave it.
func (s *Select) Format(prefixes rdf.Prefixes) string {
	p := printer{prefixes: prefixes}
	fmt.Fprintf(&p.text, "%10s %10s  %s\n", "estimated", "actual", "step")
	p.pipeline(s.Steps, 0)
	return p.text.String()
}

type printer struct {
	text     strings.Builder
	prefixes rdf.Prefixes
}

func (p *printer) pipeline(steps Pipeline, depth int) {
	for _, step := range steps {
		label, parts := describe(step)
		estimated := strconv.FormatFloat(math.Ceil(step.Info().Estimated), 'g', 10, 64)
		fmt.Fprintf(&p.text, "%10s %10d  %*s%s\n", estimated, step.Info().Actual, 2*depth, "", p.abbreviate(label))
		for i, part := range parts {
			if i > 0 {
				fmt.Fprintf(&p.text, "%23s%*s--\n", "", 2*depth+2, "")
			}
			p.pipeline(part, depth+1)
		}
	}
}

// stringOrIRI matches strings too, so that what looks like an IRI inside one stays as it is.
var stringOrIRI = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|<[^<> "]*>`)

func (p *printer) abbreviate(label string) string {
	return stringOrIRI.ReplaceAllStringFunc(label, func(token string) string {
		shortest := token
		for prefix, namespace := range p.prefixes {
			local, ok := strings.CutPrefix(token[:len(token)-1], "<"+namespace)
			if name := prefix + ":" + local; ok && (len(name) < len(shortest) || len(name) == len(shortest) && name < shortest) {
				shortest = name
			}
		}
		return shortest
	})
}

// describe returns the text for a step and the pipelines inside it.
func describe(step Step) (label string, parts []Pipeline) {
	switch s := step.(type) {
	case *Scan:
		return words(s.method, s.S.name, s.P.name, s.O.name), nil
	case *Path:
		return words("path", s.S.name, algebra.BriefPath(s.Path), s.O.name), nil
	case *Values:
		return words("values", variables(s.vars)), nil
	case *Subquery:
		return words("subquery", variables(s.Select.Vars)), []Pipeline{s.Select.Steps}
	case *Filter:
		return words("filter", algebra.Brief(s.Condition.Source)), s.Condition.bodies()
	case *Extend:
		label = words("bind", algebra.Brief(s.Expression.Source))
		if s.Key {
			label += " as the key"
		} else if s.name != "" {
			label += " as ?" + string(s.name)
		}
		return label, s.Expression.bodies()
	case *Union:
		return "union", s.Branches
	case *Optional:
		return "optional", []Pipeline{s.Body}
	case *Graph:
		return words("graph", s.Name.name), []Pipeline{s.Body}
	case *HashJoin:
		return byHash, []Pipeline{s.Body}
	case *Minus:
		return "minus", []Pipeline{s.Body}
	case *Service:
		label = words("service", s.Endpoint.name)
		if s.Sent > 0 {
			label += ", sending " + variables(s.Vars[:s.Sent])
		}
		return label, nil
	}
	return describeModifier(step)
}

func describeModifier(step Step) (label string, parts []Pipeline) {
	switch s := step.(type) {
	case *Group:
		label = "group"
		for _, aggregate := range s.Aggregates {
			label = words(label, algebra.Brief(aggregate.Source))
			parts = append(parts, aggregate.Argument.bodies()...)
		}
	case *Order:
		label = "order by"
		if s.Keep > 0 {
			label = fmt.Sprintf("top %d by", s.Keep)
		}
		for _, key := range s.Keys {
			label = words(label, algebra.Brief(key.Expression.Source))
			if key.Descending {
				label += " descending"
			}
			parts = append(parts, key.Expression.bodies()...)
		}
	case *Distinct:
		label = "distinct"
	case *Slice:
		if s.Offset > 0 {
			label = words("offset", strconv.Itoa(s.Offset))
		}
		if s.Limit < math.MaxInt {
			label = words(label, "limit", strconv.Itoa(s.Limit))
		}
	}
	return label, parts
}

func (e Expression) bodies() []Pipeline {
	var bodies []Pipeline
	for _, exists := range e.Exists {
		bodies = append(bodies, exists.Body)
	}
	return bodies
}

func words(parts ...string) string { return strings.TrimSpace(strings.Join(parts, " ")) }

func variables(vars []algebra.Var) string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = "?" + string(v)
	}
	return words(names...)
}
