package web_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"wsml.example/gateway/internal/server"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/reasoner"
)

// patience bounds each step, and is long for the sake of busy machines.
const patience = time.Minute

// startChromium returns the context of a browser that can reach loopback alone.
func startChromium(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.NoSandbox, chromedp.DisableGPU, chromedp.StartTimeout(patience),
		chromedp.WindowSize(1100, 900), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	must(t, chromedp.Do(ctx))
	return ctx
}

func serving(t *testing.T, options reasoner.Options, sources ...reasoner.Source) *server.Server {
	t.Helper()
	s := server.New(server.Options{Reasoning: options.Reasoning, Semantics: options.Semantics})
	s.Ready(open(t, options, sources...))
	return s
}

// A tab shows the page. Its test fails on any error in the console, and on any request that leaves the page's own path.
type tab struct {
	t   *testing.T
	ctx context.Context
	url string

	mutex  sync.Mutex
	faults []string
}

// visit opens a gateway below a path prefix, as a proxy would serve it.
func visit(chromium context.Context, t *testing.T, gateway http.Handler, fragment string) *tab {
	t.Helper()
	proxy := httptest.NewServer(http.StripPrefix("/kb", gateway))
	t.Cleanup(proxy.Close)
	b := &tab{t: t, url: proxy.URL + "/kb/"}
	ctx, closeTab := chromedp.NewContext(chromium, chromedp.WithListener(b.watch))
	t.Cleanup(func() {
		closeTab()
		b.mutex.Lock()
		defer b.mutex.Unlock()
		for _, fault := range b.faults {
			t.Error(fault)
		}
	})
	b.ctx = ctx
	must(t, chromedp.Do(ctx, chromedp.Navigate(b.url+fragment)))
	return b
}

func (b *tab) watch(event any) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if !strings.HasPrefix(e.Request.URL, b.url) {
			b.faults = append(b.faults, "a request for "+e.Request.URL)
		}
	case *runtime.EventExceptionThrown:
		b.faults = append(b.faults, fmt.Sprint("an exception: ", &chromedp.ExceptionError{ExceptionDetails: e.ExceptionDetails}))
	case *runtime.EventConsoleAPICalled:
		b.faults = append(b.faults, fmt.Sprint("a call of console.", e.Type))
	case *log.EventEntryAdded:
		if e.Entry.Level == log.EntryLevelError || e.Entry.Level == log.EntryLevelWarning {
			b.faults = append(b.faults, "in the console: "+e.Entry.Text+" "+e.Entry.URL)
		}
	}
}

func (b *tab) eventually(what string, holds func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("waited in vain for %s; the page reads:\n%.3000s", what, evaluate[string](b, "document.body.innerText"))
		}
	}
}

// wantRefusal takes from the console the line that the browser writes about a bad request.
func (b *tab) wantRefusal() {
	b.t.Helper()
	b.eventually("a status 400 in the console", func() bool {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		i := slices.IndexFunc(b.faults, func(fault string) bool { return strings.Contains(fault, "status of 400") })
		if i >= 0 {
			b.faults = slices.Delete(b.faults, i, i+1)
		}
		return i >= 0
	})
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	must(b.t, chromedp.Do(ctx, actions...))
}

func evaluate[T any](b *tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	must(b.t, err)
	return value
}

// visible is an expression for the elements in sight that match a selector and hold a text.
func visible(selector, text string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility() && (e.matches("textarea") ? e.value : e.textContent).includes(%q))`,
		selector, text)
}

func (b *tab) count(selector, text string) int {
	b.t.Helper()
	return evaluate[int](b, visible(selector, text)+".length")
}

// see waits for each text to show in an element that matches the selector.
func (b *tab) see(selector string, texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		b.eventually(fmt.Sprintf("%q in %s", text, selector), func() bool { return b.count(selector, text) > 0 })
	}
}

func (b *tab) lack(selector, text string) {
	b.t.Helper()
	if b.count(selector, text) > 0 {
		b.t.Errorf("%q is in %s", text, selector)
	}
}

// click uses the mouse, so it fails on an element that another covers.
func (b *tab) click(selector, text string) {
	b.t.Helper()
	b.see(selector, text)
	at := evaluate[[2]float64](b, `{
		const element = `+visible(selector, text)+`[0];
		element.scrollIntoView({ block: "center" });
		const [box] = element.getClientRects();
		[box.x + box.width / 2, box.y + box.height / 2];
	}`)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
}

func (b *tab) press(keys string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// paste replaces the text of a field.
func (b *tab) paste(selector, text string) {
	b.t.Helper()
	b.click(selector, "")
	if !evaluate[bool](b, fmt.Sprintf(`document.activeElement.select(); document.execCommand("insertText", false, %q)`, text)) {
		b.t.Fatalf("%s takes no text", selector)
	}
}

// download picks from a menu, and returns the content of the file that this saves.
func (b *tab) download(menu, item, file string) string {
	b.t.Helper()
	folder := b.t.TempDir()
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder})
	must(b.t, err)
	b.click("summary", menu)
	b.click(".menu button", item)
	var content []byte
	b.eventually(file, func() bool {
		content, _ = os.ReadFile(filepath.Join(folder, file)) // it is not there at first
		return len(content) > 0
	})
	return string(content)
}

func queryLink(text string) string { return "#query?text=" + url.QueryEscape(text) }

func resourceLink(iri string) string { return "#resource?name=" + url.QueryEscape(iri) }
