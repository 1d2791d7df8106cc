package web_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"wsml.example/gateway/internal/server"
	"wsml.example/gateway/reasoner"
)

func TestPage(t *testing.T) {
	chromium := startChromium(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"from a query to a proof": fromQueryToProof,
		"editor":                  editing,
		"long answers":            longAnswers,
		"hostile text":            hostileText,
		"deep proof":              deepProof,
		"many classes":            manyClasses,
		"health":                  health,
		"conversion":              conversion,
		"token and progress":      tokenAndProgress,
		"modes":                   modes,
		"narrow screen":           narrowScreen,
	} {
		t.Run(name, func(t *testing.T) { test(chromium, t) })
	}
}

func bakery(t *testing.T) *server.Server { return serving(t, reasoner.Options{}, example(t, "bakery")) }

func fromQueryToProof(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, bakery(t), "")
	b.click("button", "Run")
	b.see(".summary", "2 rows")
	b.click("td a", ":parisBrest")
	b.see("h1", "Paris-Brest")
	b.see(".asserted", ":Pastry")
	b.click(`.inferred:has([title$="NeedsNutWarning"]) .why`, "")
	b.see(".proof", "SubClassOf", "ontology.ttl:26", "recipes.ttl:")
	if text := b.download("Save", "Text", "proof.txt"); !strings.Contains(text, ":parisBrest a :NeedsNutWarning") {
		t.Errorf("saved %q", text)
	}

	b.paste(".why-not input", "a :Bread")
	b.press(kb.Enter)
	b.see(".why-not .proof", "Does not hold")

	b.click("nav a", "Query")
	b.click(".switch", "Inference")
	b.see(".empty", "Inference is off")
	b.do(chromedp.Reload())
	b.see(".empty", "Inference is off")
}

func editing(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, bakery(t), "")
	b.paste("textarea", "SELECT * { ?x a ")
	b.press(":tre")
	b.see("[role=option]", ":TreeNut")
	b.press(kb.Tab + "}")
	b.see("textarea", "PREFIX : <https://example.org/bakery#>\n\nSELECT * { ?x a :TreeNut}")
	b.press(kb.Enter, chromedp.ModifierCtrl)
	b.see("td", ":almond")

	b.press("z", chromedp.ModifierCtrl)
	b.eventually("the undo", func() bool { return b.count("textarea", ":TreeNut}") == 0 && b.count(".mirror", ":TreeNut}") == 0 })

	b.paste("textarea", "SELECT * {\n  ?x ?p '🥐' FILTR(?x) }")
	b.press(kb.Enter, chromedp.ModifierCtrl)
	b.see(".error", "Line 2, column 13")
	b.see(".faulty mark", "FILTR")
	b.wantRefusal()

	b.click("summary", "Examples")
	b.click(`[aria-label="WSML"] button`, "Instances of")
	b.see("td", ":bakewellTart")
	b.paste("textarea", "croissant memberOf Product")
	b.click("button", "Run")
	b.click(".why", "Why?")
	b.see(".proof", "Pastry SubClassOf Product")
}

func longAnswers(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, bakery(t), queryLink("SELECT ?a { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"))
	b.see(".warning", "only the first 50,000")
	b.click(".pager button", "Last")
	b.see(".pager", "49,951–50,000")

	b.paste("textarea", "CONSTRUCT WHERE { :croissant rdfs:label ?label }")
	b.click("button", "Run")
	b.see(".summary", "1 triple")
	b.see("td", "Croissant")
}

func hostileText(chromium context.Context, t *testing.T) {
	const markup = `<img src=x onerror=alert(1)><script>alert(2)</script>`
	b := visit(chromium, t, serving(t, reasoner.Options{}, turtle(`
		<javascript:alert(3)> a :A ; rdfs:label "`+markup+`" ; :says "=1+1", "tab\tand \"quotes\"" .
		:A rdfs:label "`+markup+`" ; rdfs:subClassOf [ owl:onProperty :says ; owl:hasValue "<b>bold</b>" ] .`,
	)), queryLink("SELECT * { ?s ?p ?o }"))
	staysText := func(selector string, texts ...string) {
		b.see(selector, texts...)
		if n := evaluate[int](b, `document.querySelectorAll("main :is(img, script, b, a:not([href^='#']))").length`); n > 0 {
			t.Errorf("%d elements come from the data, beside %s", n, selector)
		}
	}
	staysText("td", markup, "tab\tand \"quotes\"")
	if csv := b.download("Download", "CSV", "answer.csv"); !strings.Contains(csv, ",'=1+1\r\n") {
		t.Errorf("the formula is not kept as text in %q", csv)
	}
	b.click("td a", "javascript:alert(3)")
	staysText("h1", markup)
	b.click(".inferred .why", "")
	staysText(".proof", "<b>bold</b>")
	b.click("nav a", "Classes")
	staysText(".row", markup)
}

func deepProof(chromium context.Context, t *testing.T) {
	var chain strings.Builder
	chain.WriteString(":Reached rdfs:subClassOf [ owl:onProperty :next ; owl:allValuesFrom :Reached ] . :n0 a :Reached .\n")
	for i := range 3000 {
		fmt.Fprintf(&chain, ":n%d :next :n%d .\n", i, i+1)
	}
	b := visit(chromium, t, serving(t, reasoner.Options{}, turtle(chain.String())), resourceLink("http://e/n3000"))
	b.click(".inferred .why", "")
	b.see(".caption", "6,001 steps")
	b.lack(".step", ":n2985")
	b.click(".step button", "Go on from here")
	b.see(".step", ":n2985")
	b.click(".proof button", "To the top")
	b.see(".step", ":n3000")
}

func manyClasses(chromium context.Context, t *testing.T) {
	var classes strings.Builder
	classes.WriteString(":Needle rdfs:subClassOf :C12345 . :pin a :Needle .\n")
	for i := range 20_000 {
		fmt.Fprintf(&classes, ":C%d a owl:Class .\n", i)
	}
	b := visit(chromium, t, serving(t, reasoner.Options{}, turtle(classes.String())), "#classes")
	b.see(".classes", "20,001 classes")
	b.click(".classes input", "")
	b.press(kb.ArrowDown + kb.End)
	b.see(".row[aria-selected=true]", "C19999")
	if rows := b.count(".row", ""); rows > 100 {
		t.Errorf("%d rows are drawn", rows)
	}
	b.paste(".classes input", "needle")
	b.see(".classes", "1 match")
	b.press(kb.ArrowDown + kb.ArrowLeft)
	b.see(".details", "C12345", "1 (0 asserted, 1 inferred)")
	b.press(kb.Enter)
	b.see(".resource .inferred", ":pin")
}

func health(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, serving(t, reasoner.Options{}, turtle(zoo+`
		:rex a :Plant . :Plant owl:disjointWith :Animal . :Animal rdfs:subClassOf [ owl:unionOf (:Dog :Café) ] .`,
	)), queryLink("ASK { :rex a :Animal }"))
	b.see(".verdict", "Yes")
	b.see(".query .warning", "the data is inconsistent", "Café")
	b.click("nav a", "Resource")
	b.paste(".resource input", ":Animal")
	b.press(kb.Enter)
	b.see(".value", "[ owl:unionOf ( :Dog :Café ) ]")
	b.click(".resource .notice a", "Health")
	b.see(".health td", "data.ttl")
	b.see(".findings", "disjoint-classes", "left out")
	b.click(".findings .why", "")
	b.see(".proof", ":rex a :Dog")
}

func conversion(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, bakery(t), "#convert")
	b.paste(".source-pane textarea", prefixes+":Dog rdfs:subClassOf :Animal , [ owl:unionOf (:Pet :Stray) ] .")
	b.click(".switch", "Core only")
	b.see(".result-pane textarea", "concept Dog subConceptOf Animal")
	b.see(".convert .warning", "1 loss", "Stray")

	b.paste(".source-pane textarea", prefixes+":Dog rdfs:subClassOf .")
	b.click("button", "Convert")
	b.see(".convert .error", "Line 4")
	b.wantRefusal()

	// The same document is pasted as characters, and then opened as a file in the encoding that it declares.
	latin1 := func(name string) string {
		return `<?xml version="1.0" encoding="ISO-8859-1"?><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">` +
			`<Class xmlns="http://www.w3.org/2002/07/owl#" rdf:about="http://e/` + name + `"/></rdf:RDF>`
	}
	b.paste(".source-pane textarea", latin1("Café"))
	b.click("button", "Convert")
	b.see(".result-pane textarea", "Café")
	file := filepath.Join(t.TempDir(), "sweets.ttl")
	must(t, os.WriteFile(file, []byte(latin1("Cr\xe8me")), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), []string{file}))
	b.see(".result-pane textarea", "Crème")
	b.see(".result-pane", "sweets.wsml")

	evaluate[bool](b, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File(["Prefix(:=<http://e/>) Ontology(SubClassOf(:Drop :Water))"], "rain.ofn"));
		document.querySelector(".convert").dispatchEvent(new DragEvent("drop", { dataTransfer }));
	}`)
	b.see(".result-pane textarea", "concept Drop subConceptOf Water")
}

func tokenAndProgress(chromium context.Context, t *testing.T) {
	s := server.New(server.Options{ReadToken: "sésame"})
	s.Progress(reasoner.Progress{Phase: reasoner.Reading, Source: "large.nt", Done: 1 << 20, Total: 4 << 20})
	b := visit(chromium, t, s, queryLink("SELECT * { ?x a :Animal }"))
	b.paste("[type=password]", "wrong")
	b.press(kb.Enter)
	b.see(".error", "does not take that token")
	b.paste("[type=password]", "sésame")
	b.press(kb.Enter)
	b.see(".gate", "Reading large.nt", "1.0 MB of 4.0 MB")
	s.Ready(open(t, reasoner.Options{}, turtle(zoo)))
	b.see("td", ":rex")
	if tsv := b.download("Download", "TSV", "answer.tsv"); !strings.Contains(tsv, "<http://e/rex>") {
		t.Errorf("saved %q", tsv)
	}
}

func modes(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, serving(t, reasoner.Options{Virtual: true}, endpoint(t, zoo)), resourceLink("http://e/rex"))
	b.see("#mode", "--virtual")
	b.see(".inferred", "Animal")
	b.lack(".why", "")
	b.click("nav a", "Health")
	b.see(".health", "The data in the store is not checked")

	b = visit(chromium, t, serving(t, reasoner.Options{Reasoning: reasoner.None}, turtle(zoo)), "#classes")
	b.see("#mode", "Nothing is inferred")
	b.see(".classes", "only the stated subclass links", "Animal")
	b.click("nav a", "Health")
	b.see(".health", "No constraint is checked")

	b = visit(chromium, t, serving(t, reasoner.Options{Semantics: reasoner.Stable}, example(t, "rota")), resourceLink("https://example.org/rota#ana"))
	b.see("#mode", "at least one stable model")
	b.click(`.inferred:has([title$="Early"]) .why`, "")
	b.see(".proof", "depends on the choice of a stable model")
}

func narrowScreen(chromium context.Context, t *testing.T) {
	b := visit(chromium, t, bakery(t), resourceLink("https://example.org/bakery#parisBrest"))
	b.do(chromedp.EmulateViewport(360, 700))
	b.click(".inferred .why", "")
	for _, view := range [][2]string{{"Resource", ".step"}, {"Query", ".editor"}, {"Classes", ".row"}, {"Health", "td"}, {"Convert", ".source-pane"}} {
		b.click("nav a", view[0])
		b.see(view[1], "")
		if evaluate[bool](b, "document.documentElement.scrollWidth > document.documentElement.clientWidth") {
			t.Errorf("%s is wider than the screen", view[0])
		}
	}
}
