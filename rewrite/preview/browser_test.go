package preview

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"lisaport/internal/gnu"
)

// browser is a headless Chromium with a page open.
type browser struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, page []byte) browser {
	program := gnu.Need(t, "chromium")
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, page, 0o666); err != nil {
		t.Fatal(err)
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(program), chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun,
		chromedp.WindowSize(1280, 500), chromedp.WSURLReadTimeout(time.Minute), chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for _, feature := range []string{"quic", "background-networking", "component-update", "sync", "dev-shm-usage"} {
		options = append(options, chromedp.Flag("disable-"+feature, true))
	}
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	b := browser{t, ctx}
	b.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: path}).String()))
	b.do(chromedp.Evaluate[chromedp.Void](`
		var faults = [], all = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
		var text = (selector) => all(selector).map((e) => e.textContent).join("|");
		addEventListener("error", (e) => faults.push(e.message));
		addEventListener("securitypolicyviolation", (e) => faults.push(e.violatedDirective));`))
	return b
}

func (b browser) do(action chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, action); err != nil {
		b.Fatal(err)
	}
}

func (b browser) click(selector string) { b.Helper(); b.do(chromedp.Click(chromedp.CSS(selector))) }
func (b browser) press(keys string)     { b.Helper(); b.do(chromedp.KeyEvent(keys)) }

// want waits for an expression to have a value.
func (b browser) want(expression string, value any) {
	b.Helper()
	for deadline := time.Now().Add(10 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
		if got == fmt.Sprint(value) {
			return
		} else if err != nil || time.Now().After(deadline) {
			b.Fatalf("%s is %q, want %q (%v)", expression, got, fmt.Sprint(value), err)
		}
	}
}

func TestInABrowser(t *testing.T) {
	result := converted(t)
	b := open(t, written(t, result))
	const shownFile, unit = `text("#tree [aria-current] span")`, "UShapes.text"

	// The summary leads to each place, also in a file that could not be converted.
	b.want(`all("main > section")[0].id + text(".project")`, "summary<i>shapes")
	b.click(`#summary a[href="#file=Broken.text&line=3"]`)
	b.want(`text(".row.current") + text(".remark .tag")`, "    IF THENsyntax")
	b.do(chromedp.Evaluate[chromedp.Void](`history.back()`))
	b.want(`all("main > section")[0].id`, "summary")
	b.click(`#summary a[href="#file=Main.text&line=6"]`)
	b.want(`text(".row.current .added .word").toLowerCase().includes("object")`, true)

	// Markup in a comment is text, and a comment's colour carries over a fold.
	b.click(`#tree a[data-path$="UShapes.text"]`)
	b.want(fmt.Sprintf(`text(".removed .comment").includes(%q) && !document.querySelector("img")`, hostile), true)
	b.want(`text(".why").includes("object-type" + reasons.get("object-type")) && text(".keyword").includes("SUBCLASS")`, true)
	b.want(`all(".side").filter((e) => e.textContent.includes("goes on")).length < 20`, true)
	b.click(`.change ~ .fold`)
	b.want(`all(".comment").filter((e) => e.textContent == "  that goes on: BEGIN").length`, 60)

	// Unfolded, the two columns are the two files.
	b.press("e")
	for _, f := range result.Files {
		if strings.HasSuffix(f.OldPath, unit) {
			want := strings.NewReplacer("\x1B", "␛", "\u202E", "\uFFFD", "\n", "|").Replace
			b.want(`text(".side[data-line]:first-child") + "|"`, want(f.Source.Text))
			b.want(`text(".side[data-line]:last-child") + "|"`, want(f.Text))
		}
	}
	b.press("e")

	// The filter hides the other files and folds the other changes.
	b.press("s")
	b.click(`#summary a[href$="rule=object-type"]`)
	b.want(`text("#tree span") + text("#position")`, unit+"1 change")
	b.want(`text(".fold").includes("other rules")`, true)
	b.press("f")
	b.press(kb.Home)
	b.want(`ruleFilter.value + all("#tree a").length`, len(result.Files)+1)
	b.press(kb.Escape)

	// The keyboard goes everywhere.
	b.press("sj")
	b.want(shownFile+` + text("#position").split(" ")[0] + all(".change.current").length`, unit+"11")
	b.press("jjk")
	b.want(`text("#position").split(" ")[0]`, 2)
	b.press("n")
	b.want(shownFile, "Broken.text")
	b.press("ph")
	b.want(`text(".row.current")`, "    IF THEN")
	b.press("/" + kb.Backspace + "main.t" + kb.Enter) // unlike a real key, this one is typed even though the page takes it
	b.want(shownFile+` + all("#tree a").length`, "Main.text1")
	b.press("r")
	b.want(`text("#renames td:first-child").includes("object")`, true)
	b.press("c")
	b.want(`text(".class text:not(.caption)")`, "TObject|TBox")
	b.click(`#classes a rect`)
	b.want(`text(".row.current").includes("TBox = SUBCLASS")`, true)
	b.want(`getComputedStyle(document.body).backgroundColor`, "rgb(255, 255, 255)")
	b.press("t?")
	b.want(`getComputedStyle(document.body).backgroundColor + all("dialog").length`, "rgb(20, 23, 28)1")

	b.want(`faults + performance.getEntriesByType("resource") + document.title`, "<i>shapes → Object Pascal · lisaport")
}
