package lexical

import (
	"fmt"
	"strings"
	"unicode"
)

// Describe says what stands at the start of text, for "found ..." in a message.
// The result is short and free of control characters.
func Describe(text string) string {
	const longest = 40
	if text == "" {
		return "the end of the input"
	}
	var word strings.Builder
	for i, r := range text {
		if r == ' ' || !unicode.IsPrint(r) {
			break
		}
		if i >= longest {
			word.WriteString("...")
			break
		}
		word.WriteRune(r)
	}
	if word.Len() == 0 {
		return DescribeRune(firstRune(text))
	}
	return "'" + word.String() + "'"
}

// DescribeRune names one character, for "found ..." in a message.
func DescribeRune(r rune) string {
	switch {
	case r == '\n' || r == '\r':
		return "the end of the line"
	case r == ' ':
		return "a space"
	case r == '\uFEFF':
		return "a byte-order mark"
	case r == '\u00A0':
		return "a no-break space"
	case unicode.IsPrint(r):
		return "'" + string(r) + "'"
	}
	return fmt.Sprintf("the character %U", r)
}
