package wsml

func (p *printer) description(d *Description) {
	switch d.Kind {
	case Source, Target, UsesService:
		p.line(string(d.Kind), " ")
		p.term(nameOrAnonymous(d.Name))
	case ModeIn, ModeOut, ModeShared, ModeStatic, ModeControlled:
		p.line(string(d.Kind), " ")
		printSeparated(p, d.Parts, p.modeEntry)
	case RuleIf, RuleForall, RuleChoose:
		p.compoundRule(d)
	case RuleAdd, RuleDelete, RuleUpdate:
		p.line(string(d.Kind), "(")
		p.inUpdate = true
		p.formula(Conjunction(d.At, d.Formulas...), levelImplication)
		p.inUpdate = false
		p.write(")")
	case RulePiped:
		for i, rule := range d.Parts {
			if i > 0 {
				p.write(" |")
			}
			p.description(rule)
		}
	default:
		p.open(string(d.Kind), d.Name)
		if d.Kind == Property {
			p.needs2 = true
			p.write(" hasValue ")
			printBraced(p, d.Terms)
		}
		p.indented(func() { p.descriptionBody(d) })
	}
}

func nameOrAnonymous(name IRI) ID {
	if name == "" {
		return Anonymous{}
	}
	return name
}

func (p *printer) descriptionBody(d *Description) {
	p.header(d.Header)
	p.definedBy(d.Formulas)
	parts := d.Parts
	for ; len(parts) > 0 && parts[0].Kind == Property; parts = parts[1:] {
		p.description(parts[0])
	}
	if d.Kind == Capability && len(d.Terms) > 0 {
		p.line("sharedVariables ")
		printBraced(p, d.Terms)
	}
	// The grammar has one list of sources.
	var sources []ID
	for ; len(parts) > 0 && parts[0].Kind == Source; parts = parts[1:] {
		sources = append(sources, nameOrAnonymous(parts[0].Name))
	}
	if sources != nil {
		p.line("source ")
		printBraced(p, sources)
	}
	for _, part := range parts {
		p.description(part)
	}
}

func (p *printer) modeEntry(d *Description) {
	p.write(string(d.Kind), " ", p.name(d.Name))
	printClause(p, "withGrounding", d.Terms)
}

func (p *printer) compoundRule(d *Description) {
	p.line(string(d.Kind), " ")
	if d.Kind != RuleIf {
		printBraced(p, d.Terms)
		p.write(" with ")
	}
	p.formula(Conjunction(d.At, d.Formulas...), levelImplication)
	p.write(" ", ruleKeywords[d.Kind].begin)
	p.indented(func() {
		for _, rule := range d.Parts {
			p.description(rule)
		}
	})
	p.line(ruleKeywords[d.Kind].end)
}
