package xsd

import (
	"encoding/base64"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// NameStartChar without the colon, and what NameChar adds (XML 1.0, 2.3), as parts of a character class.
const (
	nameStart = `A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}` +
		`\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`
	nameRest = nameStart + `\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}`
)

var isLanguage = matcher(`[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`)

var stringTypes = []struct {
	name   string
	admits func(string) bool
}{
	{"normalizedString", func(text string) bool { return !strings.ContainsAny(text, "\t\n\r") }},
	{"token", func(text string) bool { return text == collapse(text) }},
	{"NMTOKEN", matcher(`[:` + nameRest + `]+`)},
	{"Name", matcher(`[:` + nameStart + `][:` + nameRest + `]*`)},
	{"NCName", matcher(`[` + nameStart + `][` + nameRest + `]*`)},
	{"language", isLanguage},
}

func matcher(pattern string) func(string) bool {
	return regexp.MustCompile(`^(?:` + pattern + `)$`).MatchString
}

func isSpace(c rune) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

func collapse(text string) string { return strings.Join(strings.FieldsFunc(text, isSpace), " ") }

// parseString refuses what no version of XML counts as a character.
func parseString(lexical string) (string, error) {
	if strings.IndexByte(lexical, 0) >= 0 || !utf8.ValidString(lexical) {
		return "", ErrIllTyped
	}
	return lexical, nil
}

func parsePlainLiteral(lexical string) (Value, error) {
	if _, err := parseString(lexical); err != nil {
		return Value{}, err
	}
	at := strings.LastIndexByte(lexical, '@')
	switch language := lexical[at+1:]; {
	case at >= 0 && language == "":
		return String(lexical[:at]), nil
	case at >= 0 && isLanguage(language):
		return Value{typ: langStringType, text: lexical[:at], language: strings.ToLower(language)}, nil
	}
	return Value{}, ErrIllTyped
}

func parseBinary(lexical string, kind Kind) (string, error) {
	decode := hex.DecodeString
	if kind == KindBase64Binary {
		if lexical != collapse(lexical) {
			return "", ErrIllTyped
		}
		lexical, decode = strings.ReplaceAll(lexical, " ", ""), base64.StdEncoding.Strict().DecodeString
	}
	data, err := decode(lexical)
	if err != nil {
		return "", ErrIllTyped
	}
	return string(data), nil
}

func formatBinary(data string, kind Kind) string {
	if kind == KindHexBinary {
		return strings.ToUpper(hex.EncodeToString([]byte(data)))
	}
	return base64.StdEncoding.EncodeToString([]byte(data))
}

// The escapes of Canonical XML 1.0, 2.3.
var (
	contentEscapes   = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// canonicalXML checks that content is well balanced, and spells it so that
// quoting, the order of attributes and empty tags make no difference.
func canonicalXML(content string) (string, error) {
	var out strings.Builder
	var open []xml.Name
	decoder := xml.NewDecoder(strings.NewReader(content))
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(open) == 0 {
			return out.String(), nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, token.Name)
			writeStartTag(&out, token)
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != token.Name {
				return "", ErrIllTyped
			}
			open = open[:len(open)-1]
			out.WriteString("</" + qualifiedName(token.Name) + ">")
		case xml.CharData:
			out.WriteString(contentEscapes.Replace(string(token)))
		case xml.Comment:
			out.WriteString("<!--" + string(token) + "-->")
		case xml.ProcInst:
			out.WriteString("<?" + token.Target + " " + string(token.Inst) + "?>")
		default:
			return "", ErrIllTyped
		}
	}
}

func writeStartTag(out *strings.Builder, element xml.StartElement) {
	var declarations, attributes []string
	for _, attribute := range element.Attr {
		name := qualifiedName(attribute.Name)
		spelled := " " + name + `="` + attributeEscapes.Replace(attribute.Value) + `"`
		if name == "xmlns" || attribute.Name.Space == "xmlns" {
			declarations = append(declarations, spelled)
		} else {
			attributes = append(attributes, spelled)
		}
	}
	slices.Sort(declarations)
	slices.Sort(attributes)
	out.WriteString("<" + qualifiedName(element.Name) + strings.Join(append(declarations, attributes...), "") + ">")
}

func qualifiedName(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
