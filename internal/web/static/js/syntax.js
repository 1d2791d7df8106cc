// Splits text into tokens for highlighting and completion. Parsing is the server's job, so any text is accepted.

const words = (list) => list.trim().split(/\s+/);

export const sparqlKeywords = words(`
  SELECT CONSTRUCT DESCRIBE ASK WHERE PREFIX BASE FROM NAMED DISTINCT REDUCED AS OPTIONAL UNION MINUS GRAPH SERVICE SILENT FILTER
  BIND VALUES UNDEF NOT IN EXISTS GROUP BY HAVING ORDER ASC DESC LIMIT OFFSET COUNT SUM MIN MAX AVG SAMPLE GROUP_CONCAT SEPARATOR
  STR LANG LANGMATCHES DATATYPE BOUND IRI URI BNODE RAND ABS CEIL FLOOR ROUND CONCAT STRLEN UCASE LCASE ENCODE_FOR_URI CONTAINS
  STRSTARTS STRENDS STRBEFORE STRAFTER YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ NOW UUID STRUUID MD5 SHA1 SHA256 SHA384
  SHA512 COALESCE IF STRLANG STRDT sameTerm isIRI isURI isBlank isLiteral isNumeric REGEX SUBSTR REPLACE a true false`);

export const formulaKeywords = words(`
  memberOf subConceptOf hasValue ofType impliesType and or naf neg implies impliedBy equivalent forall exists true false`);

export const wsmlKeywords = formulaKeywords.concat(words(`
  wsmlVariant wrlVariant namespace ontology importsOntology usesMediator concept instance relation subRelationOf relationInstance axiom
  definedBy nonFunctionalProperties endNonFunctionalProperties nfp endnfp annotations endAnnotations transitive symmetric reflexive
  inverseOf subAttributeOf goal webService capability interface sharedVariables precondition postcondition assumption effect`));

const manchesterKeywords = words(`
  SubClassOf EquivalentTo DisjointWith DisjointUnionOf SubPropertyOf SubPropertyChain InverseOf Domain Range Characteristics HasKey Type
  Types Facts SameAs DifferentFrom Transitive Symmetric Asymmetric Reflexive Irreflexive Functional InverseFunctional
  some only value min max exactly Self inverse not o a`);

const iri = /<[^\s<>"{}|^`]*>/;
const wsmlIRI = /_"[^"\n]*"?/;
const string = /"""(?:[^\\]|\\[^])*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?/;
const singleQuoted = /'''(?:[^\\]|\\[^])*?(?:'''|$)|'(?:[^'\\\n]|\\.)*'?/;
const variable = /[?$][\p{L}\d_]+/u;
const number = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/;
const prefixedName = /(?:[\p{L}_][\p{L}\d_.-]{0,99})?:(?!-)(?:(?:[\p{L}\d_:%.-]|\\.)*(?:[\p{L}\d_:-]|\\.))?/u;
const wsmlName = /[\p{L}_][\p{L}\d_]*#[\p{L}\d_]*/u;
const word = /[\p{L}_][\p{L}\d_]*/u;

function grammar(rules, keywords = [], fold = (text) => text) {
  const reserved = new Set(keywords.map(fold));
  return {
    rules: rules.map(([kind, pattern]) => [kind, new RegExp(pattern.source, `${pattern.flags}y`)]),
    isKeyword: (text) => reserved.has(fold(text)),
  };
}

const rdfRules = [
  ["comment", /#.*/], ["iri", iri], ["string", string], ["string", singleQuoted], ["variable", variable],
  ["name", prefixedName], ["number", number], ["keyword", /@[a-zA-Z-]+/], ["word", word],
];

export const grammars = {
  sparql: grammar(rdfRules, sparqlKeywords, (text) => text.toUpperCase()),
  turtle: grammar(rdfRules, ["a", "true", "false", "PREFIX", "BASE", "GRAPH"]),
  owl: grammar([["keyword", /[A-Z][A-Za-z]+(?=\(|:\s)/], ...rdfRules], manchesterKeywords),
  wsml: grammar([
    ["comment", /\/\/.*|\/\*[^]*?(?:\*\/|$)/], ["iri", wsmlIRI], ["string", string], ["variable", variable],
    ["name", wsmlName], ["number", number], ["word", word],
  ], wsmlKeywords),
  xml: grammar([["comment", /<!--[^]*?(?:-->|$)/], ["keyword", /<[/?]?[\w:.-]+|[/?]?>/], ["string", /(?<==)"[^"]*"?/], ["word", word]]),
  json: grammar([["keyword", /"@\w+"/], ["string", string], ["number", number]]),
  /** The axioms and rules that a proof quotes, in whichever language. */
  quoted: grammar([
    ["iri", iri], ["iri", wsmlIRI], ["string", string], ["variable", variable], ["keyword", /[A-Z][A-Za-z]+:(?=\s)/],
    ["plain", /:(?=\s)/], ["name", prefixedName], ["number", number], ["word", word],
  ], [...formulaKeywords, ...manchesterKeywords]),
};

/** Yields {kind, text} for all of the text. What no rule matches has the kind "plain". */
export function* tokenize(source, { rules, isKeyword }) {
  let plainFrom = 0;
  for (let at = 0; at < source.length; ) {
    const rule = rules.find(([, pattern]) => ((pattern.lastIndex = at), pattern.test(source)));
    if (!rule) {
      at++;
      continue;
    }
    const text = source.slice(at, rule[1].lastIndex);
    if (plainFrom < at) yield { kind: "plain", text: source.slice(plainFrom, at) };
    yield { kind: rule[0] === "word" && isKeyword(text) ? "keyword" : rule[0], text };
    plainFrom = at += text.length;
  }
  if (plainFrom < source.length) yield { kind: "plain", text: source.slice(plainFrom) };
}
