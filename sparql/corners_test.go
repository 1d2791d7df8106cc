package sparql_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/sparql"
)

// This file holds what the standard says and the W3C's suite does not ask.

// expressions pairs each expression with its value, or with "-" for an error.
var expressions = [][2]string{
	{`9223372036854775807 + 1`, `9223372036854775808`},
	{`-9223372036854775808 * -1`, `9223372036854775808`},
	{`0.1 + 0.2 = 0.3`, `true`},
	{`1/4`, `0.25`},
	{`DATATYPE(4/2)`, `xsd:decimal`},
	{`1/0`, `-`},
	{`STR(-1/0e0)`, `"-INF"`},
	{`0e0/0 = 0e0/0`, `false`},
	{`0e0/0 != 0e0/0`, `true`},
	{`2 -1 * 3`, `-1`},
	{`8 / 4 / 2 = 1`, `true`},
	{`"127"^^xsd:byte + "1"^^xsd:byte`, `128`},
	{`DATATYPE(ABS("-1"^^xsd:int))`, `xsd:integer`},
	{`isNumeric("128"^^xsd:byte)`, `false`},
	{`ROUND(-2.5) = -2 && ROUND(2.5) = 3 && ROUND(0.49999999999999994e0) = 0`, `true`},
	{`+"a"`, `-`},
	{`!"x"^^xsd:integer`, `true`},
	{`!""@en`, `true`},
	{`!:a`, `-`},
	{`?u || true`, `true`},
	{`?u && true`, `-`},
	{`2 IN (1/0, 2)`, `true`},
	{`2 NOT IN (3, 1/0)`, `-`},
	{`?u NOT IN ()`, `true`},
	{`IF(1/0, 1, 2)`, `-`},
	{`COALESCE()`, `-`},
	{`"a"^^:t = "b"^^:t`, `-`},
	{`"a"@en < "b"@en`, `-`},
	{`false < true`, `true`},
	{`"\uFFFD" < "\U00010000"`, `true`},
	{`sameTerm(01, 1)`, `false`},
	{`STR(+01.50)`, `"+01.50"`},
	{`STR(BNODE())`, `-`},
	{`BNODE("a") = BNODE("a") && BNODE() != BNODE()`, `true`},
	{`STRLEN("e\u0301\U0001F600")`, `3`},
	{`SUBSTR("12345"@en, 0, 3)`, `"12"@en`},
	{`SUBSTR("12345", 5, -3)`, `""`},
	{`UCASE("straße"@de)`, `"STRASSE"@de`},
	{`STRBEFORE("abc"@en, "")`, `""@en`},
	{`STRAFTER("abc"@en, "z")`, `""`},
	{`CONTAINS("abc", "b"@en)`, `-`},
	{`CONCAT()`, `""`},
	{`CONCAT("a"@en, "b", "c"@en)`, `"abc"`},
	{`ENCODE_FOR_URI("~a b+*é")`, `"~a%20b%2B%2A%C3%A9"`},
	{`LANGMATCHES("de-Latn-DE", "DE") && !LANGMATCHES("deu", "de") && !LANGMATCHES("", "*")`, `true`},
	{`STRLANG("a", "")`, `-`},
	{`STRDT("a"@en, xsd:string)`, `-`},
	{`MD5("a"@en)`, `-`},
	{`REGEX("é٣", "^\\w\\d$") && REGEX("b", "[a-c-[ac]]") && !REGEX("a\n", "a$") && !REGEX("\r", ".")`, `true`},
	{`REGEX(:a, "a")`, `-`},
	{`REPLACE("abab"@en, "B.", "Z", "i")`, `"aZb"@en`},
	{`REPLACE("a", "x*", "")`, `-`},
	{`HOURS("1999-12-31T24:00:00"^^xsd:dateTime) + YEAR("1999-12-31T24:00:00"^^xsd:dateTime)`, `2000`},
	{`SECONDS("2011-01-10T14:45:13.815-05:00"^^xsd:dateTime)`, `13.815`},
	{`STR(TIMEZONE("2011-01-10T14:45:13+05:30"^^xsd:dateTime))`, `"PT5H30M"`},
	{`TIMEZONE("2011-01-10T14:45:13"^^xsd:dateTime)`, `-`},
	{`YEAR("2023-02-29T00:00:00"^^xsd:dateTime)`, `-`},
	{`"2000-01-01T00:00:00Z"^^xsd:dateTime = "1999-12-31T19:00:00-05:00"^^xsd:dateTime`, `true`},
	{`STR("2024-03-01"^^xsd:date - "2024-02-28"^^xsd:date)`, `"P2D"`},
	{`NOW() = NOW() && UUID() != UUID()`, `true`},
	{`xsd:integer(-2.9e0)`, `-2`},
	{`xsd:integer(" 7 ")`, `7`},
	{`xsd:integer("1.0")`, `-`},
	{`xsd:integer("INF"^^xsd:double)`, `-`},
	{`xsd:decimal("1e0")`, `-`},
	{`xsd:boolean("TRUE")`, `-`},
	{`xsd:boolean(0e0/0)`, `false`},
	{`xsd:string(1.50)`, `"1.5"`},
	{`xsd:double(:a)`, `-`},
	{`xsd:dateTime(1)`, `-`},
}

// answerText spells an answer with a space between terms, a comma between rows and "-" for no term.
func answerText(t *testing.T, result *sparql.Result) string {
	speller := lexical.NewAbbreviator(inExample.Prefixes)
	var lines []string
	for _, row := range rowsOf(t, result) {
		words := make([]string, len(row))
		for i, term := range row {
			if words[i] = "-"; !term.IsZero() {
				words[i] = string(speller.AppendTerm(nil, term))
			}
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.Join(lines, ", ")
}

func TestExpressions(t *testing.T) {
	for _, c := range expressions {
		if got := answerText(t, evaluate(t, snapshotOf(t, nil), `SELECT (`+c[0]+` AS ?x) {}`, sparql.Options{})); got != c[1] {
			t.Errorf("%s is %s, want %s", c[0], got, c[1])
		}
	}
}

func TestPatternsAndModifiers(t *testing.T) {
	snapshot := snapshotOf(t, trig(t, `:a :p :b, :c; :n 1 . :b :p :d; :n 2 . :c :p :d . :d :p :a . :g { :a :q 1 } :h { :a :q 1, 2 }`))
	for _, c := range [][2]string{
		{`SELECT (COUNT(*) AS ?n) (SUM(?x) AS ?s) (AVG(?x) AS ?a) (MIN(?x) AS ?m) (GROUP_CONCAT(?x) AS ?c) { ?s0 :no ?x }`, `0 0 0 - ""`},
		{`SELECT (COUNT(*) AS ?n) { ?s :no ?x } GROUP BY ?s`, ``},
		{`SELECT (COUNT(?x) AS ?n) (SUM(?x) AS ?s) (SAMPLE(?x) AS ?one) { VALUES ?x { UNDEF 1 } }`, `1 - 1`},
		{`SELECT (COUNT(DISTINCT ?x) AS ?n) (SUM(DISTINCT ?x) AS ?s) { VALUES ?x { 1 01 1 } }`, `2 2`},
		{`SELECT (COUNT(DISTINCT *) AS ?n) { ?s :p [] }`, `4`},
		{`SELECT ?k (COUNT(*) AS ?n) { VALUES ?x { 1 "a" :b } } GROUP BY (?x + 1 AS ?k) ORDER BY ?k`, `- 2, 2 1`},
		{`SELECT ?s { ?s :p ?o } GROUP BY ?s ORDER BY DESC(COUNT(*)) ?s LIMIT 2`, `:a, :b`},
		{`SELECT ?x { VALUES ?x { 10 :b 9.5 UNDEF 1e0 :a 99999999999999999999 -1 } } ORDER BY ?x`, `-, :a, :b, -1, 1e0, 9.5, 10, 99999999999999999999`},
		{`SELECT ?x { VALUES ?x { "b" "c"^^xsd:token "a" "B" } } ORDER BY DESC(?x)`, `"c"^^xsd:token, "b", "a", "B"`},
		{`SELECT DISTINCT ?s { ?s :p ?o } ORDER BY DESC(?o) ?s LIMIT 3`, `:b, :c, :a`},
		{`SELECT * { ?s :p ?o } LIMIT 0`, ``},
		{`SELECT ?o { :a :p/:p ?o }`, `:d, :d`},
		{`SELECT ?o { :a (:p/:p)? ?o } ORDER BY ?o`, `:a, :d`},
		{`SELECT ?o { :absent :p* ?o }`, `:absent`},
		{`SELECT ?s { ?s :n* 2 } ORDER BY ?s`, `:b, 2`},
		{`SELECT ?o { :b !(:p|^:n) ?o } ORDER BY ?o`, `:a, 2`},
		{`SELECT ?s { ?s :n 1 MINUS { ?x :p ?y } }`, `:a`},
		{`SELECT ?s { VALUES ?s { :a } MINUS { ?s :p ?o } VALUES ?o { :absent } }`, ``},
		{`SELECT ?v { BIND(1 AS ?v) { FILTER(?v = 1) } }`, ``},
		{`SELECT ?s ?n { ?s :n ?n FILTER EXISTS { FILTER(?n = 2) } }`, `:b 2`},
		{`SELECT ?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } } ORDER BY ?g`, `:g 1, :h 2`},
		{`SELECT ?o FROM :g FROM :h { ?s ?p ?o } ORDER BY ?o`, `1, 2`},
		{`SELECT * FROM NAMED :g { ?s ?p ?o }`, ``},
		{`SELECT * FROM :g { GRAPH ?g {} }`, ``},
		{`SELECT (1 AS ?one) { GRAPH :absent {} }`, ``},
		{"\uFEFFselect $s\r\n{?s :n\\u00201.}", `:a`},
	} {
		if got := answerText(t, evaluate(t, snapshot, c[0], sparql.Options{})); got != c[1] {
			t.Errorf("%s gives %s, want %s", c[0], got, c[1])
		}
	}
}

func TestWhatCostsRowsIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		`SELECT * { FILTER :f(1) }`:                 "1:19: the function <" + namespace + "f> is unknown",
		`SELECT * { FILTER REGEX("aa", "(a)\\1") }`: "the regular expression",
		`SELECT * FROM :absent { ?s ?p ?o }`:        "no graph",
		`SELECT (COUNT(*) AS ?n) {} HAVING(?n > 0)`: "HAVING comes before SELECT",
	} {
		result := evaluate(t, snapshotOf(t, nil), text, sparql.Options{})
		if rows, warnings := rowsOf(t, result), result.Warnings(); len(rows) > 0 || len(warnings) != 1 || !strings.Contains(warnings[0].String(), want) {
			t.Errorf("%s gives %v and %v", text, rows, warnings)
		}
	}
}

func TestSyntaxErrorsSayWhereAndWhat(t *testing.T) {
	for text, want := range map[string]string{
		"SELECT *\r\n{ ?é foaf:name ?n }":        `2:6: found the unknown prefix "foaf:"`,
		`SELECT ?s { ?s ?p }`:                    `1:19: found "}", expected a variable or a term`,
		`SELECT ?s (COUNT(*) AS ?n) { ?s ?p 1 }`: `1:8: found ?s, expected it in GROUP BY`,
		`ASK { FILTER STRLEN() }`:                `1:14: found 0 arguments for STRLEN, expected 1`,
		`ASK { <s> ?p ?o }`:                      `1:7: found "<s>", expected an absolute IRI`,
	} {
		if _, err := sparql.ParseQuery(text, inExample); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}
