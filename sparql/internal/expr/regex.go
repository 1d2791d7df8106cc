package expr

import (
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// cachedPatterns bounds the memory of a call whose pattern comes from the data.
const cachedPatterns = 32

type patternSource struct{ pattern, flags string }

// A patternCache holds the regular expressions of one call of REGEX or REPLACE. Nil stands for a bad one.
type patternCache struct {
	env      *Environment
	compiled map[patternSource]*xsd.Pattern
	bytes    int
	warned   bool
}

func (e *Environment) newPatternCache() *patternCache {
	return &patternCache{env: e, compiled: map[patternSource]*xsd.Pattern{}}
}

// lookUp takes the flags as a list of none or one.
func (c *patternCache) lookUp(pattern *Value, flags []*Value) *xsd.Pattern {
	var source patternSource
	var ok bool
	if source.pattern, ok = pattern.simple(); ok && len(flags) > 0 {
		source.flags, ok = flags[0].simple()
	}
	if !ok {
		return nil
	}
	compiled, cached := c.compiled[source]
	if cached {
		return compiled
	}
	compiled, err := xsd.CompilePattern(source.pattern, source.flags, c.env.RegexBytes)
	if err != nil {
		c.report(source.pattern, err)
	}
	if len(c.compiled) == cachedPatterns {
		clear(c.compiled)
		c.env.Budget.Charge(-c.bytes)
		c.bytes = 0
	}
	if c.compiled[source] = compiled; compiled != nil {
		c.env.Budget.Charge(compiled.Bytes())
		c.bytes += compiled.Bytes()
	}
	return compiled
}

// report warns of the first failure, since the rows that it costs would go unnoticed.
func (c *patternCache) report(pattern string, err error) {
	c.env.escalate(err)
	if !c.warned && c.env.Budget.Err() == nil {
		c.warned = true
		c.env.Warn(diag.Warning{Message: fmt.Sprintf("the regular expression %.60q gives no value: %v", pattern, err), Incomplete: true})
	}
}

func (c *patternCache) regex(_ *Value, args []*Value) *Value {
	text, _, ok := args[0].text()
	pattern := c.lookUp(args[1], args[2:])
	if !ok || pattern == nil {
		return nil
	}
	found, err := pattern.Matches(c.env.Budget.Context(), text)
	return c.env.outcome(found, err == nil)
}

func (c *patternCache) replace(out *Value, args []*Value) *Value {
	text, tag, textOK := args[0].text()
	replacement, replacementOK := args[2].simple()
	pattern := c.lookUp(args[1], args[3:])
	if !textOK || !replacementOK || pattern == nil {
		return nil
	}
	replaced, err := pattern.Replace(c.env.Budget.Context(), text, replacement)
	if err != nil {
		c.report(args[1].spelling().Value(), err)
		return nil
	}
	return out.setTerm(rdf.LangString(replaced, tag))
}
