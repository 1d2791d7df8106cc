package xmlio

import (
	"cmp"
	"slices"
	"strings"
)

// CanonicalContent reads the rest of the current element, and returns its
// content as Exclusive XML Canonicalization with comments writes it.
func (r *Reader) CanonicalContent() (string, error) {
	r.remarks = true
	defer func() { r.remarks = false }()
	c := canonicalizer{reader: r, rendered: map[string]string{"xml": XMLNamespace}}
	err := c.content()
	return c.out.String(), err
}

type canonicalizer struct {
	reader *Reader
	out    strings.Builder
	// rendered holds the namespaces that the enclosing output has declared.
	rendered map[string]string
}

func (c *canonicalizer) content() error {
	for {
		if err := c.reader.checkLength(c.out.Len()); err != nil {
			return err
		}
		token, err := c.reader.Next()
		if err != nil {
			return err
		}
		switch token.Kind {
		case Start:
			if err := c.element(&token.Tag); err != nil {
				return err
			}
		case End:
			return nil
		case Text:
			c.out.WriteString(textEscapes.Replace(token.Text))
		case remark:
			c.out.WriteString(token.Text)
		}
	}
}

func (c *canonicalizer) element(tag *Tag) error {
	qname := tag.QName()
	c.out.WriteString("<" + qname)
	used := []Namespace{{tag.Prefix, tag.Name.Space}}
	for _, attr := range tag.Attrs {
		if attr.Prefix != "" {
			used = append(used, Namespace{attr.Prefix, attr.Name.Space})
		}
	}
	slices.SortFunc(used, func(a, b Namespace) int { return cmp.Compare(a.Prefix, b.Prefix) })
	for _, namespace := range used {
		if outer := c.rendered[namespace.Prefix]; outer != namespace.IRI {
			c.rendered[namespace.Prefix] = namespace.IRI
			defer func() { c.rendered[namespace.Prefix] = outer }()
			c.attribute(namespace.QName(), namespace.IRI)
		}
	}
	slices.SortFunc(tag.Attrs, func(a, b Attr) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})
	for _, attr := range tag.Attrs {
		c.attribute(attr.QName(), attr.Value)
	}
	c.out.WriteString(">")
	err := c.content()
	c.out.WriteString("</" + qname + ">")
	return err
}

func (c *canonicalizer) attribute(qname, value string) {
	c.out.WriteString(" " + qname + `="` + attrEscapes.Replace(value) + `"`)
}
