package web

import (
	"cmp"
	"context"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/wsml"
)

// Vocabulary has the names that the data uses.
type Vocabulary struct {
	// Prefixes are the sources', the standard ones, and some that are made up for namespaces without one.
	Prefixes rdf.Prefixes `json:"prefixes"`
	// WSMLPrefixes are those that a WSML query knows, with "" for its default namespace.
	WSMLPrefixes rdf.Prefixes `json:"wsmlPrefixes"`
	// Classes and Properties have IRIs, the most used first.
	Classes    []string  `json:"classes"`
	Properties []string  `json:"properties"`
	Examples   []Example `json:"examples"`
}

func newVocabulary(ctx context.Context, data Data, c *census) *Vocabulary {
	v := &Vocabulary{Classes: byUse(c.classes), Properties: byUse(c.properties)}
	v.Prefixes = lexical.WithStandardPrefixes(data.Snapshot.Prefixes())
	addPrefixes(v.Prefixes, slices.Concat(v.Classes, v.Properties))

	scope := wsml.Scope{Prefixes: data.Snapshot.Prefixes(), Namespace: wsmlNamespace(ctx, data.Snapshot)}
	delete(scope.Prefixes, "")
	v.Examples = examples(c, v.Prefixes, scope)
	if v.WSMLPrefixes = scope.Prefixes; scope.Namespace != "" {
		v.WSMLPrefixes[""] = scope.Namespace
	}
	return v
}

func byUse(usages map[string]usage) []string {
	iris := slices.AppendSeq([]string{}, maps.Keys(usages))
	slices.SortFunc(iris, func(a, b string) int { return cmp.Or(usages[b].all-usages[a].all, strings.Compare(a, b)) })
	return iris
}

// wsmlNamespace asks what a bare name means in a WSML query. It returns "" if there can be none.
func wsmlNamespace(ctx context.Context, snapshot *reasoner.Snapshot) string {
	const name = "probe"
	result, err := snapshot.WithoutInferences().QueryWSML(ctx, reasoner.WSMLQuery{Formula: "?x = " + name})
	if err != nil {
		return ""
	}
	for row, err := range result.Solutions.Rows {
		if err == nil {
			return strings.TrimSuffix(row[0].Value(), name)
		}
	}
	return ""
}

const madeUpPrefixes = 20

// lastWord finds "galen" in "http://example.org/ontologies/galen.owl#".
var lastWord = regexp.MustCompile(`/([A-Za-z][A-Za-z0-9_-]{0,19})(\.[a-z]+)?(/[0-9.]+)*[#/]$`)

// addPrefixes makes up prefixes for the first namespaces that lack one, since N-Triples and stores declare none.
func addPrefixes(prefixes rdf.Prefixes, iris []string) {
	known := map[string]bool{"": true}
	for _, namespace := range prefixes {
		known[namespace] = true
	}
	most := len(prefixes) + madeUpPrefixes
	for _, iri := range iris {
		namespace := iri[:strings.LastIndexAny(iri, "#/")+1]
		if known[namespace] || len(prefixes) == most {
			continue
		}
		word := "ns"
		if match := lastWord.FindStringSubmatch(namespace); match != nil {
			word = strings.ToLower(match[1])
		}
		name := word
		for n := 2; prefixes[name] != ""; n++ {
			name = word + strconv.Itoa(n)
		}
		prefixes[name], known[namespace] = namespace, true
	}
}
