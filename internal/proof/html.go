package proof

import (
	_ "embed"
	"html/template"
	"io"
	"sync"
)

//go:embed page.html
var pageText string

var page = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageText)) })

// WriteHTML writes one page that needs no other file and no script.
func (x *Explanation) WriteHTML(w io.Writer) error {
	return page().Execute(w, struct {
		*Explanation
		Trees []*branch
	}{x, x.trees()})
}
