package wsml

import (
	"fmt"
	"strings"
)

type tokenKind uint8

const (
	tokenEnd       tokenKind = iota
	tokenSymbol              // punctuation or an operator
	tokenWord                // a keyword, or a name without a prefix
	tokenQualified           // a name with a prefix
	tokenIRI
	tokenString
	tokenNumber
	tokenVariable
	tokenSafeVariable
	tokenAnonymous // the text is its number
	tokenInvalid   // the text is the error message
	tokenStalled   // stands in for the input between an error and the recovery from it
)

type token struct {
	kind tokenKind
	// text has no delimiters or escapes.
	text, prefix string
	start, end   int
	// startsLine says that no other token precedes on the line.
	startsLine bool
}

// is reports whether the token is this keyword or symbol.
func (t token) is(text string) bool {
	return (t.kind == tokenWord || t.kind == tokenSymbol) && t.text == text
}

func (t token) in(set wordSet) bool {
	return (t.kind == tokenWord || t.kind == tokenSymbol) && set[t.text]
}

// describe says what the token is, for "found ..." in a message.
func (t token) describe(source string) string {
	if t.kind == tokenEnd {
		return "the end of the input"
	}
	const longest = 40
	if spelling := source[t.start:t.end]; len(spelling) <= longest {
		return fmt.Sprintf("%#q", spelling)
	}
	return fmt.Sprintf("%#q...", strings.ToValidUTF8(source[t.start:t.start+longest], ""))
}

type wordSet map[string]bool

func words(list string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// Only WRL's keywords are reserved everywhere. Each later word was once an
// ordinary name, so it is a keyword only where a name cannot be meant.
var (
	reservedWords = words(`and or implies impliedBy equivalent naf exists forall
		axiom concept definedBy hasValue impliesType importsOntology instance inverseOf memberOf namespace
		nfp endnfp nonFunctionalProperties endNonFunctionalProperties ofType ontology reflexive relation
		relationInstance subConceptOf subRelationOf symmetric transitive wsmlVariant wrlVariant`)
	descriptionOpeners = words(`goal webService ooMediator ggMediator wgMediator wwMediator capability interface`)
	laterWords         = words(`annotations endAnnotations usesMediator subAttributeOf`)
	descriptionWords   = words(`nonFunctionalProperty source target usesService sharedVariables
		precondition postcondition assumption effect choreography orchestration stateSignature transitionRules
		in out shared static controlled withGrounding
		if then endIf with do endForall choose endChoose add delete update`)
	draftWords = words(`hasValues importOntologies usedMediators instanceStores targetNamespace`)

	elementOpeners = words(`concept instance relation relationInstance axiom`)
	// afterAttribute and afterName hold what can follow an attribute's name, and any name.
	afterAttribute = words(`hasValue hasValues ofType impliesType transitive symmetric reflexive inverseOf subAttributeOf`)
	afterName      = words(`memberOf subConceptOf definedBy and or implies impliedBy equivalent ( [ . :- = != < =< > >=`)
)

// isKeyword reports whether a word is special anywhere in any dialect.
func isKeyword(word string) bool {
	return reservedWords[word] || descriptionOpeners[word] || laterWords[word] || descriptionWords[word] || draftWords[word] ||
		word == "true" || word == "false" || word == "neg" || word == "comment"
}
