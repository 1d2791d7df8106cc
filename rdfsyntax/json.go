package rdfsyntax

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/textio"
)

// jsonObject is an object in the untyped tree that json-gold works on.
type jsonObject = map[string]any

// jsonTree is a JSON document. Unlike json.Unmarshal, building it bounds the
// depth, refuses a repeated key, and keeps places and large integers.
type jsonTree struct {
	root any
	// objects holds the offset of each object under its JSON Pointer.
	objects map[string]int
	// keys holds the first use of each key outside contexts.
	keys map[string]keyUse
	// terms holds the keys within contexts.
	terms map[string]bool

	decoder *json.Decoder
	locator *textio.Locator
	nesting int
}

type keyUse struct {
	offset int
	object string // its JSON Pointer
}

func parseJSON(text, name string, nesting int) (*jsonTree, error) {
	t := &jsonTree{
		objects: map[string]int{}, keys: map[string]keyUse{}, terms: map[string]bool{},
		decoder: json.NewDecoder(strings.NewReader(text)), locator: textio.NewLocator(name, text), nesting: nesting,
	}
	t.decoder.UseNumber()
	var err error
	if t.root, err = t.value("", 0); err == nil {
		if rest := strings.TrimLeft(text[t.offset():], space); rest != "" {
			return nil, diag.Errorf(t.locator.Position(len(text)-len(rest)), "found %s, expected the end of the JSON text", lexical.Describe(rest))
		}
		return t, nil
	}
	var placed *diag.Error
	switch {
	case errors.As(err, &placed):
		return nil, err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, diag.Errorf(t.locator.Position(len(text)), "found the end of the input, expected the rest of the JSON text")
	}
	return nil, diag.Errorf(t.locator.Position(t.offset()), "found %s, expected JSON: %w", lexical.Describe(text[t.offset():]), err)
}

func (t *jsonTree) offset() int { return int(t.decoder.InputOffset()) }

func (t *jsonTree) value(pointer string, depth int) (any, error) {
	token, err := t.decoder.Token()
	switch token := token.(type) {
	case json.Delim:
		if depth >= t.nesting {
			return nil, tooDeep(t.locator.Position(t.offset()-1), t.nesting)
		}
		if token == '{' {
			return t.object(pointer, depth+1)
		}
		return t.array(pointer, depth+1)
	case json.Number:
		number, err := token.Float64()
		if size := math.Abs(number); size >= 1<<53 && size < 1e21 && !strings.ContainsAny(token.String(), ".eE") {
			return token, nil
		}
		return number, err
	}
	return token, err
}

var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

func (t *jsonTree) object(pointer string, depth int) (jsonObject, error) {
	t.objects[pointer] = t.offset() - 1
	inContext := strings.Contains(pointer, "/@context")
	object := jsonObject{}
	for t.decoder.More() {
		token, err := t.decoder.Token()
		if err != nil {
			return nil, err
		}
		key, _ := token.(string)
		offset := t.offset() - len(key) - len(`""`)
		if _, repeated := object[key]; repeated {
			return nil, diag.Errorf(t.locator.Position(offset), "found the key %.60q again, expected it once, with an array for several values", key)
		}
		if inContext {
			t.terms[key] = true
		} else if _, seen := t.keys[key]; !seen {
			t.keys[key] = keyUse{offset, pointer}
		}
		if object[key], err = t.value(pointer+"/"+pointerEscapes.Replace(key), depth); err != nil {
			return nil, err
		}
	}
	_, err := t.decoder.Token()
	return object, err
}

func (t *jsonTree) array(pointer string, depth int) ([]any, error) {
	array := []any{}
	for t.decoder.More() {
		item, err := t.value(pointer+"/"+strconv.Itoa(len(array)), depth)
		if err != nil {
			return nil, err
		}
		array = append(array, item)
	}
	_, err := t.decoder.Token()
	return array, err
}

// appendJSON appends a value with sorted keys, no white space and no needless escapes.
func appendJSON(dst []byte, value any) []byte {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // what was read from JSON can be written
	return append(dst, strings.TrimSuffix(out.String(), "\n")...)
}
