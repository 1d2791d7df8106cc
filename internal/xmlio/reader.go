package xmlio

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
)

// Options say how to read a document. A limit of 0 stands for the default of package limits.
type Options struct {
	// Name is the file name in messages.
	Name string
	// Base is the document's own IRI, against which xml:base is resolved.
	Base string

	Nesting, TermBytes, EntityBytes int
}

// Reader yields the tokens of a well-formed document.
type Reader struct {
	options Options
	window  *textio.Window
	text    string // the window, or the replacement text of the entity being read
	pos     int
	start   int // of the current token, in the window
	passed  int // bytes before the window

	token      Token
	open       []openElement
	selfClosed bool
	sawRoot    bool
	remarks    bool // Next yields them
	namespaces map[string]string
	shadowed   []Namespace // bindings to restore, a stack

	dtd
}

// errShort says that a token runs past the end of the window. It is scanned again after a slide.
var errShort = errors.New("token is cut short")

// NewReader starts reading a document, in any form that package textio reads.
func NewReader(source io.Reader, options Options) (*Reader, error) {
	options.Nesting = cmp.Or(options.Nesting, limits.Nesting)
	options.TermBytes = cmp.Or(options.TermBytes, limits.TermBytes)
	options.EntityBytes = cmp.Or(options.EntityBytes, limits.EntityBytes)
	if _, decoded := source.(*textio.Reader); !decoded {
		var err error
		if source, err = textio.NewReader(source, textio.Options{Name: options.Name}); err != nil {
			return nil, err
		}
	}
	return &Reader{
		options:    options,
		window:     textio.NewWindow(source, options.Name, options.TermBytes),
		namespaces: map[string]string{"xml": XMLNamespace},
	}, nil
}

// Position returns where the current token starts.
func (r *Reader) Position() diag.Position { return r.window.Position(r.start) }

// Line returns the line of [Reader.Position].
func (r *Reader) Line() int { return r.Position().Line }

// Depth returns the number of elements that are open.
func (r *Reader) Depth() int { return len(r.open) }

// Next returns the next token, and [io.EOF] after the end of a whole document.
func (r *Reader) Next() (*Token, error) {
	if r.selfClosed {
		r.selfClosed = false
		r.closeElement()
		return &r.token, nil
	}
	for {
		r.token.Kind = 0
		err := r.scan()
		if err != nil && errors.Is(err, errShort) {
			err = r.more()
		}
		if err != nil {
			return nil, err
		}
		if r.token.Kind != 0 {
			return &r.token, nil
		}
	}
}

// NextTag returns the next Start or End, where only white space may come before it.
func (r *Reader) NextTag() (*Token, error) {
	for {
		token, err := r.Next()
		if err != nil || token.Kind == Start || token.Kind == End {
			return token, err
		}
		if space := skipSpace(token.Text, 0); token.Kind == Text && space < len(token.Text) {
			return nil, r.errorAt(skipSpace(r.window.Text, r.start), "found text that starts with %s, expected an element", lexical.Describe(token.Text[space:]))
		}
	}
}

// TextUntilTag returns the next Start or End, and all the text before it.
func (r *Reader) TextUntilTag() (text string, tag *Token, err error) {
	var joined strings.Builder // only text that comes in pieces is copied
	for {
		token, err := r.Next()
		switch {
		case err != nil || token.Kind != Text:
			return text, token, err
		case text == "":
			text = token.Text
			continue
		case joined.Len() == 0:
			joined.WriteString(text)
		}
		joined.WriteString(token.Text)
		text = joined.String()
		if err := r.checkLength(len(text)); err != nil {
			return "", nil, err
		}
	}
}

func (r *Reader) checkLength(textBytes int) error {
	if textBytes > r.options.TermBytes {
		return r.errorAt(r.start, "%w: a text is longer than %d bytes (--max-term-size)", diag.ErrLimit, r.options.TermBytes)
	}
	return nil
}

// more brings in the text that follows r.text.
func (r *Reader) more() error {
	if len(r.expanding) > 0 {
		return r.leaveEntity()
	}
	err := r.window.Slide(r.pos)
	switch {
	case err == nil:
		r.passed += r.pos
		r.text, r.pos, r.start = r.window.Text, 0, 0
		return nil
	case !errors.Is(err, io.EOF):
		return err
	case r.pos < len(r.text):
		return r.errorAt(r.pos, "found the end of the input, expected the end of %s", lexical.Describe(r.text[r.pos:]))
	case len(r.open) > 0:
		return r.errorAt(r.pos, "found the end of the input, expected </%s>", r.open[len(r.open)-1].qname)
	case !r.sawRoot:
		return r.errorAt(r.pos, "found the end of the input, expected an XML element")
	}
	return io.EOF
}

// errorAt reports a fault at an offset of r.text, or at the reference to the entity that holds it.
func (r *Reader) errorAt(offset int, format string, args ...any) error {
	if len(r.expanding) > 0 {
		offset = r.start
	}
	return diag.Errorf(r.window.Position(offset), format, args...)
}

// expected reports what stands at an offset, unless more text may mend it.
func (r *Reader) expected(offset int, what string) error {
	if !r.final() && !strings.Contains(r.text[offset:], ">") {
		return errShort
	}
	return r.errorAt(offset, "found %s, expected %s", lexical.Describe(r.text[offset:]), what)
}

// final reports whether no token can reach past r.text.
func (r *Reader) final() bool { return len(r.expanding) > 0 || r.window.AtEnd() }

// scan reads one construct, and sets r.token if that is one to yield.
func (r *Reader) scan() error {
	if len(r.expanding) == 0 {
		r.start = r.pos
	}
	switch rest := r.text[r.pos:]; {
	case rest == "" || rest == "<":
		return errShort
	case rest[0] != '<':
		return r.scanText()
	case rest[1] == '/':
		return r.scanEndTag()
	case rest[1] == '?':
		return r.scanRemark("<?", "?>")
	case rest[1] != '!':
		return r.scanStartTag()
	case strings.HasPrefix(rest, "<!--"):
		return r.scanRemark("<!--", "-->")
	case strings.HasPrefix(rest, "<![CDATA[") && len(r.open) > 0:
		return r.scanCData()
	case strings.HasPrefix(rest, "<!DOCTYPE") && !r.sawRoot:
		return r.scanDoctype()
	case r.inSubset:
		return r.scanDeclaration()
	}
	return r.expected(r.pos, "an element, a comment or a CDATA section")
}

// delimited consumes a construct and returns what stands between its delimiters.
func (r *Reader) delimited(opening, closing string) (string, error) {
	inner, _, ok := strings.Cut(r.text[r.pos+len(opening):], closing)
	if !ok {
		return "", errShort
	}
	r.pos += len(opening) + len(inner) + len(closing)
	return r.normalized(inner), nil
}

func (r *Reader) scanRemark(opening, closing string) error {
	inner, err := r.delimited(opening, closing)
	if err == nil && r.remarks {
		r.token.Kind, r.token.Text = remark, opening+inner+closing
	}
	return err
}

func (r *Reader) scanCData() (err error) {
	r.token.Kind = Text
	r.token.Text, err = r.delimited("<![CDATA[", "]]>")
	return err
}

func (r *Reader) scanText() error {
	if len(r.open) == 0 {
		return r.scanProlog()
	}
	rest := r.text[r.pos:]
	if rest[0] == '&' {
		return r.scanReference()
	}
	// Most runs are short indentation, for which one loop beats several searches.
	n, hasCR := 0, false
	for ; n < len(rest); n++ {
		if c := rest[n]; textStop[c] {
			if c != '\r' {
				break
			}
			hasCR = true
		}
	}
	if n == len(rest) && !r.final() {
		return errShort
	}
	r.pos += n
	r.token.Kind, r.token.Text = Text, rest[:n]
	if hasCR {
		r.token.Text = r.normalized(rest[:n])
	}
	return nil
}

var (
	textStop = [256]bool{'<': true, '&': true, '\r': true}
	lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// normalized applies section 2.11, End-of-Line Handling. An entity's text has been through it already.
func (r *Reader) normalized(text string) string {
	if len(r.expanding) > 0 || strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return lineEnds.Replace(text)
}
