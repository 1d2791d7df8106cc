package server

import "testing"

func TestThePageIsServedUnderAStrictPolicy(t *testing.T) {
	g := start(t, Options{ReadToken: "secret"}, zoo)
	index := g.get("/").want(200, "<!doctype html>").wantHeader("Content-Security-Policy", "default-src 'none'; script-src 'self';")
	g.get("/", "If-None-Match: "+index.header.Get("ETag")).want(304)
	g.get("/page/static/js/main.js", "If-None-Match: "+index.header.Get("ETag")).want(200).wantHeader("Content-Type", "text/javascript")
	for _, path := range []string{"js", "js/", "missing.js", "../web.go"} {
		g.get("/page/static/" + path).want(404)
	}
}

func TestThePageShowsNoDataWithoutTheToken(t *testing.T) {
	g := start(t, Options{ReadToken: "secret"}, zoo)
	g.get("/page/state").want(200, `"locked": true`).lacks("ready")
	g.get("/page/state", "Authorization: Bearer secret").want(200, `"ready": true`).lacks("locked")
	g.get("/page/vocabulary").want(401)
	g.get("/page/classes").want(401)
	g.post("/page/resource", formType, "name=http://e/rex").want(401)
}

func TestAResourceNeedsAName(t *testing.T) {
	g := start(t, Options{}, zoo)
	g.post("/page/resource", formType, "name=http://e/rex").want(200, "http://e/Animal")
	for _, form := range []string{"", "name=", "name=rex", "name=http://e/a>b"} {
		g.post("/page/resource", formType, form).want(400, "expected")
	}
}
