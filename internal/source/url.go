package source

import (
	"cmp"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

// readNamedURL reads a URL that the user gave, which may so be contacted and sent the credentials.
func (l *load) readNamedURL(spec Spec) error {
	if l.known[identity{spec.Location, spec.Graph}] != nil {
		return nil
	}
	web, err := l.options.Web.Named(spec.Location)
	if err != nil {
		return err
	}
	var endpoint *remote.Endpoint
	var reply *fetch.Document
	if spec.Endpoint {
		endpoint, err = remote.Connect(l.ctx, web, spec.Location)
	} else {
		endpoint, reply, err = remote.Open(l.ctx, web, spec.Location)
	}
	switch {
	case err != nil:
		return err
	case endpoint != nil:
		_, err = l.copyEndpoint(spec, endpoint)
	default:
		_, err = l.readReply(spec, reply, l.options.Base)
	}
	return err
}

func (l *load) readReply(spec Spec, reply *fetch.Document, base string) (*Document, error) {
	defer reply.Close()
	d := l.newDocument(spec, fetch.Redact(spec.Location), spec.Location)
	return d, l.parse(d, reply, reply.Size, document.Options{Base: cmp.Or(base, reply.URL), MediaType: reply.MediaType})
}

func (l *load) copyEndpoint(spec Spec, endpoint *remote.Endpoint) (*Document, error) {
	d := l.newDocument(spec, endpoint.URL(), spec.Location)
	d.Endpoint = true
	options := remote.CopyOptions{Graphs: l.options.Graphs, Construct: l.options.Construct, Exclude: l.options.Exclude}
	options.Progress = func(done, total int64) { l.report(Progress{Source: d.Name, Done: done, Total: total, Rows: true}) }
	return d, l.ingest(d, only(func(s *sink) (err error) {
		add := func(quad rdf.Quad) error { return s.add(&quad, 0) }
		if !l.options.SchemaOnly {
			d.warnings, err = endpoint.Copy(l.ctx, options, add)
		} else if d.Rest, d.warnings, err = endpoint.Scope(l.ctx, options); err == nil {
			err = d.Rest.CopySome(l.ctx, IsSchema, add)
		}
		return err
	}))
}
