package textio

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/transform"
)

const utf8Mark = "\xef\xbb\xbf"

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml\s[^>]*?(encoding\s*=\s*["']([^"'>\s]*)["'])`)

// decode transcodes source to UTF-8. It blanks out the encoding in an XML
// declaration, which no longer holds, so that decoding twice does no harm.
func decode(source *bufio.Reader) (*bufio.Reader, error) {
	wide, settled := detectWide(peek(source, 256))
	if settled {
		source = buffered(transform.NewReader(source, wide))
	}
	for string(peek(source, len(utf8Mark))) == utf8Mark {
		_, _ = source.Discard(len(utf8Mark)) // they are buffered
		settled = true
	}
	head := peek(source, 1024)
	match := declaredEncoding.FindSubmatchIndex(head)
	if match == nil {
		return source, nil
	}
	name := string(head[match[4]:match[5]])
	declaration := string(head[:match[2]]) + strings.Repeat(" ", match[3]-match[2])
	_, _ = source.Discard(len(declaration)) // it is buffered
	rest := io.Reader(source)
	// A declaration that reads as ASCII is not in UTF-16, whatever it says.
	if upper := strings.ToUpper(name); !settled && !strings.HasPrefix(upper, "UTF") && !strings.HasSuffix(upper, "ASCII") {
		legacy, err := lookUp(name)
		if err != nil {
			return nil, err
		}
		rest = transform.NewReader(source, transform.Chain(legacy.NewDecoder(), undecodable{encoding: name}))
	}
	return buffered(io.MultiReader(strings.NewReader(declaration), rest)), nil
}

// lookUp prefers the web's names, under which ISO-8859-1 is the Windows-1252 that editors really write.
func lookUp(name string) (encoding.Encoding, error) {
	if found, err := htmlindex.Get(name); err == nil && found != encoding.Replacement {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(name); err == nil && found != nil {
		return found, nil
	}
	return nil, fmt.Errorf("found the encoding %q in the XML declaration, which is not supported: %w", name, ErrEncoding)
}

// undecodable fails where a decoder has put U+FFFD for bytes that its encoding lacks.
type undecodable struct {
	transform.NopResetter
	encoding string
}

func (u undecodable) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if i := bytes.Index(src, []byte("\uFFFD")); i >= 0 && i <= len(dst) {
		return copy(dst, src[:i]), i, fmt.Errorf("found bytes that are not %s, the declared encoding: %w", u.encoding, ErrEncoding)
	}
	return transform.Nop.Transform(dst, src, atEOF)
}

// wideDecoder decodes UTF-16 or UTF-32. Unlike the decoders of x/text, it refuses damaged text.
type wideDecoder struct {
	transform.NopResetter
	width int
	order binary.ByteOrder
}

// detectWide goes by the byte-order mark, else by the zero bytes of the ASCII
// characters, of which every syntax has plenty.
func detectWide(head []byte) (wideDecoder, bool) {
	candidates := []wideDecoder{
		{width: 4, order: binary.LittleEndian}, {width: 4, order: binary.BigEndian},
		{width: 2, order: binary.LittleEndian}, {width: 2, order: binary.BigEndian},
	}
	for _, d := range candidates {
		if len(head) >= d.width && d.unit(head) == '\uFEFF' {
			return d, true
		}
	}
	var best wideDecoder
	bestBytes := len(head) / 4
	for _, d := range candidates {
		if n := d.asciiBytes(head); n > bestBytes {
			best, bestBytes = d, n
		}
	}
	return best, best.width > 0
}

// asciiBytes counts the bytes of head that spell ASCII, or is 0 if head does not start with that.
func (d wideDecoder) asciiBytes(head []byte) (n int) {
	for ; len(head) >= d.width; head = head[d.width:] {
		if r := d.unit(head); r > 0 && r < utf8.RuneSelf {
			n += d.width
		} else if n == 0 {
			break
		}
	}
	return n
}

func (d wideDecoder) unit(src []byte) rune {
	if d.width == 2 {
		return rune(d.order.Uint16(src))
	}
	return rune(d.order.Uint32(src))
}

// next returns the first character of src, with a size of 0 if src ends within it.
func (d wideDecoder) next(src []byte) (r rune, size int) {
	if len(src) < d.width {
		return 0, 0
	}
	if r = d.unit(src); d.width == 4 || !utf16.IsSurrogate(r) {
		return r, d.width
	}
	if len(src) < 4 {
		return 0, 0
	}
	if pair := utf16.DecodeRune(r, d.unit(src[2:])); pair != utf8.RuneError {
		return pair, 4
	}
	return r, 2
}

func (d wideDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		r, size := d.next(src[nSrc:])
		switch {
		case size == 0 && !atEOF:
			return nDst, nSrc, transform.ErrShortSrc
		case size == 0 || !utf8.ValidRune(r):
			return nDst, nSrc, fmt.Errorf("found a broken character in UTF-%d text: %w", 8*d.width, ErrEncoding)
		case nDst+utf8.RuneLen(r) > len(dst):
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	return nDst, nSrc, nil
}
