package rdfsyntax

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/textio"
)

// maxContextLoads bounds the remote contexts that one node draws in, and so catches one that includes itself.
const maxContextLoads = 200

// expander brings a JSON-LD document into expanded form, with json-gold.
type expander struct {
	*reading
	tree *jsonTree
	// offsets holds the place of each expanded node object, by its identity.
	offsets map[uintptr]int
	isNode  map[string]bool // by JSON Pointer
	reached int             // the offset of the node expanded last

	contexts map[string]any
	loads    int
	loadErr  error
}

func identity(object jsonObject) uintptr { return reflect.ValueOf(object).Pointer() }

func (e *expander) expand() ([]any, error) {
	expanded, err := e.attempt(true)
	var refusal *ld.JsonLdError
	if errors.As(err, &refusal) && refusal.Code == ld.InvalidProperty {
		if expanded, err = e.attempt(false); err == nil {
			e.warnOfUnmappedKeys()
		}
	}
	if err == nil {
		return expanded, nil
	}
	if e.loadErr == nil {
		err = fmt.Errorf("invalid JSON-LD in or after this object: %w", err)
	}
	return nil, &diag.Error{Position: e.tree.locator.Position(e.reached), Err: cmp.Or(e.loadErr, err)}
}

// attempt expands the document. In safe mode json-gold refuses the keys that it would drop.
func (e *expander) attempt(safe bool) (expanded []any, err error) {
	defer func() {
		// json-gold asserts the types of some values without checking them.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a value has the wrong type (%v)", cause)
		}
	}()
	e.offsets, e.isNode, e.reached = map[uintptr]int{}, map[string]bool{}, e.tree.objects[""]
	options := ld.NewJsonLdOptions(e.Base)
	options.DocumentLoader, options.SafeMode = e, safe
	options.ExpandedElementHandler = func(pointer string, node any) {
		e.loads, e.isNode[pointer] = 0, true
		if offset, known := e.tree.objects[pointer]; known {
			e.offsets[identity(node.(jsonObject))], e.reached = offset, offset
		}
	}
	// json-gold would take a string for a URL to fetch.
	if _, isText := e.tree.root.(string); isText {
		return nil, errors.New("found a string, expected an object or an array")
	}
	return ld.NewJsonLdProcessor().Expand(e.tree.root, options)
}

// warnOfUnmappedKeys names the keys that no context mentions, since json-gold does not say which it dropped.
func (e *expander) warnOfUnmappedKeys() {
	warn := func(offset int, what string) {
		e.report.add(diag.Warning{
			Position: e.tree.locator.Position(offset), Incomplete: true,
			Message: fmt.Sprintf("left out %s, which the JSON-LD context maps to no IRI", what),
		})
	}
	for _, key := range slices.Sorted(maps.Keys(e.tree.keys)) {
		mapped := e.tree.terms[key] || e.tree.terms["@vocab"] || ld.IsKeyword(key) || strings.Contains(key, ":")
		// The keys of language maps and JSON literals need no mapping.
		if use := e.tree.keys[key]; !mapped && (e.isNode[use.object] || len(e.isNode) == 0) {
			warn(use.offset, fmt.Sprintf("the key %.60q", key))
		}
	}
	if e.report.skipped == 0 {
		warn(0, "at least one key")
	}
}

// LoadDocument gives json-gold a remote context, which is fetched once.
func (e *expander) LoadDocument(url string) (*ld.RemoteDocument, error) {
	if e.loads++; e.loads > maxContextLoads {
		e.loadErr = fmt.Errorf("%w: the JSON-LD context %.200q includes itself, or more than %d others", diag.ErrLimit, url, maxContextLoads)
	} else if _, fetched := e.contexts[url]; !fetched {
		e.contexts[url], e.loadErr = e.fetchContext(url)
	}
	if e.loadErr != nil {
		return nil, e.loadErr
	}
	// json-gold writes into a context that is imported.
	return &ld.RemoteDocument{DocumentURL: url, Document: ld.CloneDocument(e.contexts[url])}, nil
}

func (e *expander) fetchContext(url string) (any, error) {
	if e.Fetch == nil {
		return nil, fmt.Errorf("found the remote JSON-LD context %.200q, expected an inline one; --allow-fetch lets its host be reached", url)
	}
	body, err := e.Fetch(e.ctx, url)
	if err != nil {
		return nil, fmt.Errorf("fetching the JSON-LD context %.200q: %w", url, err)
	}
	defer body.Close()
	text, _, err := textio.ReadAll(body, textio.Options{Name: url})
	if err != nil {
		return nil, err
	}
	tree, err := parseJSON(text, url, e.Limits.Nesting)
	if err != nil {
		return nil, err
	}
	maps.Copy(e.tree.terms, tree.terms)
	return tree.root, nil
}

// keepPrefixes records the terms of the outermost context that are prefixes.
func (e *expander) keepPrefixes() {
	root, _ := e.tree.root.(jsonObject)
	for _, context := range ld.Arrayify(root["@context"]) {
		definitions, _ := context.(jsonObject)
		for term, definition := range definitions {
			if namespace, _ := definition.(string); isJSONLDPrefix(term, namespace) {
				e.prefixes[term] = namespace
			}
		}
	}
}

// isJSONLDPrefix reports whether a simple term definition can start compact IRIs (JSON-LD 1.1, section 4.1.5).
func isJSONLDPrefix(term, namespace string) bool {
	return term != "" && term[0] != '@' && iri.IsWritable(namespace) && ld.IsAbsoluteIri(namespace) &&
		strings.ContainsAny(namespace[len(namespace)-1:], ":/?#[]@")
}
