// Package preview writes a conversion as one web page, for a person to review.
//
// The page needs nothing beside itself, and its policy forbids it to fetch
// anything. Summary, tree and tables are ordinary markup. Each file's lines are
// a piece of JSON that the script reads only when that file is opened, so a
// page with half a million lines in it opens as fast as it can be read. Source
// text reaches the document only as text nodes.
package preview

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strconv"
	"strings"

	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite"
)

var (
	//go:embed assets/page.html
	markup string
	//go:embed assets/page.css
	style string
	//go:embed assets/diff.js
	diffScript string
	//go:embed assets/page.js
	pageScript string
)

// Write writes the page for a result. The title names the project.
func Write(w io.Writer, title string, result *rewrite.Result) error {
	layout, err := template.New("page").Funcs(template.FuncMap{"number": number, "count": count}).Parse(markup)
	if err != nil {
		return err
	}
	script := diffScript + pageScript
	digest := sha256.Sum256([]byte(script))
	return layout.Execute(w, struct {
		*page
		Title, ScriptDigest, Keywords string
		Style                         template.CSS
		Script                        template.JS
	}{newPage(result), source.Printable(title), base64.StdEncoding.EncodeToString(digest[:]), keywords(), template.CSS(style), template.JS(script)})
}

// keywords lists the words to colour: the reserved ones, and those that act so in context.
func keywords() string {
	words := strings.Fields("override inherited abstract default classwide external forward inline superself self univ")
	for kind := scan.And; kind <= scan.Subclass; kind++ {
		words = append(words, kind.String())
	}
	return strings.Join(words, " ")
}

// number groups digits by thousands.
func number(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", number(n/1000), n%1000)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number(n) + " " + noun
}
