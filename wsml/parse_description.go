package wsml

// description = service | mediator | capability | interface
func (p *parser) description() *Description {
	p.inDescription = true
	defer func() {
		p.resume(never)
		p.inDescription = false
	}()
	switch DescriptionKind(p.tok.text) {
	case Goal, WebService:
		return p.service()
	case Capability:
		p.needs2()
		return p.capability()
	case Interface:
		p.needs2()
		return p.serviceInterface()
	}
	return p.mediator()
}

// at reports whether the keyword of one of the kinds is next.
func (p *parser) at(kinds ...DescriptionKind) bool {
	for _, kind := range kinds {
		if p.tok.is(string(kind)) {
			return true
		}
	}
	return false
}

// open parses a keyword as the start of a description.
func (p *parser) open() *Description {
	return &Description{At: p.position(), Kind: DescriptionKind(p.advance().text)}
}

// openNamed parses keyword id?.
func (p *parser) openNamed() *Description {
	d := p.open()
	d.Name = p.optionalName()
	return d
}

// openHeaded parses keyword id? header*.
func (p *parser) openHeaded() *Description {
	d := p.openNamed()
	for more := true; more; {
		more = !p.atProperty() && p.header(&d.Header)
	}
	return d
}

// openWithProperties parses keyword id? header* property*.
func (p *parser) openWithProperties() *Description {
	d := p.openHeaded()
	for p.atProperty() {
		d.Parts = append(d.Parts, p.property())
	}
	return d
}

// atProperty tells the "nfp" of WSML 2.0, which has one attribute and no end
// keyword, from that of 1.x.
func (p *parser) atProperty() bool {
	if !p.inDescription || !p.tok.is("nfp") {
		return p.inDescription && p.at(Property)
	}
	s := p.scanner
	for t := p.ahead; !t.in(annotationClosers); t = s.next() {
		if t.kind == tokenEnd || t.in(annotationOpeners) || t.is("definedBy") || t.is("ontology") {
			return true
		}
	}
	return false
}

// property = ('nonFunctionalProperty' | 'nfp') id 'hasValue' terms annotations ('definedBy' formulas)?
func (p *parser) property() *Description {
	p.needs2()
	d := p.open()
	value := p.attributeValue()
	d.Kind, d.Name, d.Terms = Property, value.Attribute, value.Values
	p.definition(d)
	return d
}

func (p *parser) definition(d *Description) {
	d.Annotations = p.annotations()
	if p.accept("definedBy") {
		d.Formulas = p.formulas()
	}
}

// namedParts parses keyword ids into one part for each.
func (p *parser) namedParts() []*Description {
	kind := DescriptionKind(p.advance().text)
	return braced(p, func() *Description {
		d := &Description{At: p.position(), Kind: kind}
		d.Name, _ = p.id().(IRI)
		return d
	})
}

// service = ('goal' | 'webService') id? header* property* capability? interface*
func (p *parser) service() *Description {
	d := p.openWithProperties()
	if p.at(Capability) {
		d.Parts = append(d.Parts, p.capability())
	}
	for p.at(Interface) {
		if p.ahead.is("{") {
			d.Parts = append(d.Parts, p.namedParts()...)
		} else {
			d.Parts = append(d.Parts, p.serviceInterface())
		}
	}
	return d
}

// mediator = keyword id? header* property* ('source' ids)? ('target' id)? ('usesService' id)?
func (p *parser) mediator() *Description {
	d := p.openWithProperties()
	for p.at(Source, Target, UsesService) {
		d.Parts = append(d.Parts, p.namedParts()...)
	}
	return d
}

// capability = 'capability' id? header* property* ('sharedVariables' variables)? condition*
func (p *parser) capability() *Description {
	d := p.openWithProperties()
	if p.accept("sharedVariables") {
		d.Terms = p.variableTerms()
	}
	for p.at(Precondition, Postcondition, Assumption, Effect) {
		condition := p.openNamed()
		p.definition(condition)
		d.Parts = append(d.Parts, condition)
	}
	return d
}

func (p *parser) variableTerms() []Term {
	var terms []Term
	for _, variable := range p.variables() {
		terms = append(terms, variable)
	}
	return terms
}

// interface = 'interface' id? header* property* choreography? orchestration?
// Either of the last two = keyword id? header* stateSignature? transitionRules?
func (p *parser) serviceInterface() *Description {
	d := p.openWithProperties()
	for p.at(Choreography, Orchestration) {
		machine := p.openHeaded()
		if p.at(StateSignature) {
			machine.Parts = append(machine.Parts, p.stateSignature())
		}
		if p.at(TransitionRules) {
			rules := p.openNamed()
			rules.Annotations, rules.Parts = p.annotations(), p.transitionRules()
			machine.Parts = append(machine.Parts, rules)
		}
		d.Parts = append(d.Parts, machine)
	}
	return d
}

// stateSignature = 'stateSignature' id? header* (mode entry (',' entry)*)*
func (p *parser) stateSignature() *Description {
	d := p.openHeaded()
	for p.at(ModeIn, ModeOut, ModeShared, ModeStatic, ModeControlled) {
		mode := p.open()
		mode.Parts = separated(p, p.modeEntry)
		d.Parts = append(d.Parts, mode)
	}
	return d
}

// entry = ('concept' | 'relation')? id ('withGrounding' ids)?
func (p *parser) modeEntry() *Description {
	d := &Description{At: p.position(), Kind: ModeConcept}
	if p.at(ModeConcept, ModeRelation) {
		d = p.open()
	}
	d.Name = p.name()
	if p.accept("withGrounding") {
		d.Terms = braced(p, func() Term { return p.id() })
	}
	return d
}

func (p *parser) atTransitionRule() bool {
	return p.at(RuleIf, RuleForall, RuleChoose, RuleAdd, RuleDelete, RuleUpdate)
}

// transitionRules = (rule ('|' rule)*)*
func (p *parser) transitionRules() []*Description {
	var rules []*Description
	for p.atTransitionRule() {
		rule := p.transitionRule()
		if p.tok.is("|") {
			rule = &Description{At: rule.At, Kind: RulePiped, Parts: []*Description{rule}}
			for p.accept("|") {
				rule.Parts = append(rule.Parts, p.transitionRule())
			}
		}
		rules = append(rules, rule)
	}
	return rules
}

// ruleKeywords gives the words before and after the rules that a rule holds.
var ruleKeywords = map[DescriptionKind]struct{ begin, end string }{
	RuleIf: {"then", "endIf"}, RuleForall: {"do", "endForall"}, RuleChoose: {"do", "endChoose"},
}

// rule = 'if' expression 'then' rules 'endIf' | ('add' | 'delete' | 'update') '(' fact ')'
// | ('forall' | 'choose') variables 'with' expression 'do' rules end
func (p *parser) transitionRule() *Description {
	defer p.restoreDepth(p.depth)
	if p.nest(); !p.atTransitionRule() {
		p.fail("a transition rule")
	}
	d := p.open()
	keywords, compound := ruleKeywords[d.Kind]
	if !compound {
		p.inUpdate = true
		d.Formulas = []Formula{p.settle(p.bracketed())}
		p.inUpdate = false
		return d
	}
	if d.Kind != RuleIf {
		d.Terms = p.variableTerms()
		p.expect("with")
	}
	d.Formulas = []Formula{p.expression()}
	p.expect(keywords.begin)
	d.Parts = p.transitionRules()
	p.expect(keywords.end)
	return d
}
