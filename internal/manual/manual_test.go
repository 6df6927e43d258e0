package manual

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"lisaport/docs"
	"lisaport/grammar/source"
	"lisaport/internal/model"
	"lisaport/internal/project"
)

func mustRead(t *testing.T) []Entry {
	t.Helper()
	entries, err := Read(docs.Pages)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

func TestEntries(t *testing.T) {
	page := "# Fruit\n\n### A heading\n\n### `ripe-pear`\n\nSee [that](#that), a[i](x) and E12.\n```\n### code\n```\n#### Deeper\n\n## Next\nlost\n"
	entries, err := Read(fstest.MapFS{"fruit.md": {Data: []byte(page)}})
	if err != nil || len(entries) != 1 {
		t.Fatalf("got %v, %v; want one entry", entries, err)
	}
	want := "ripe-pear  (Fruit, docs/fruit.md)\n\nSee that, a[i](x) and E12.\n\n    ### code\n#### Deeper\n"
	if diff := cmp.Diff(want, entries[0].Text()); diff != "" {
		t.Error(diff)
	}
	for query, want := range map[string]int{"ripe-pear": 1, "[Ripe-Pear]": 1, "E12": 1, "12": 1, "E120": 0, "ripe": 0, "": 0} {
		if got := len(Find(entries, query)); got != want {
			t.Errorf("%q finds %d entries, want %d", query, got, want)
		}
	}
	if got := Similar(entries, "pear-tree"); !slices.Equal(got, []string{"ripe-pear"}) {
		t.Errorf("similar to pear-tree: %v", got)
	}
}

var example = regexp.MustCompile("(?s)```pascal (\\S+) ?(\\S*)\n(.*?)```")

func TestExamplesGiveTheirDiagnostic(t *testing.T) {
	// These need several files, a huge or binary one, or a fault.
	inProse := []string{"syntax-limit", "interface-differs", "twin-differs", "unreadable", "guessed-encoding", "internal"}
	for _, entry := range mustRead(t) {
		if entry.Page != "diagnostics.md" || slices.Contains(inProse, entry.Name) {
			continue
		}
		match := example.FindStringSubmatch(entry.Markdown)
		if match == nil {
			t.Errorf("%s has no example", entry.Name)
			continue
		}
		path, flag := match[1], match[2]
		p, err := project.Open(project.Options{Paths: []string{path}, Strict: flag == "--strict", Overlay: map[string][]byte{path: []byte(match[3])}})
		if err != nil {
			t.Fatal(err)
		}
		m := model.Load(p)
		got := append(m.Outcomes()[0].Diagnostics, p.Explore(p.Roots[0], func(*project.Analysis) {})...)
		if flag == "--design" {
			got = append(got, m.Design()...)
		}
		if len(got) == 0 || slices.ContainsFunc(got, func(d source.Diagnostic) bool { return string(d.Code) != entry.Name }) {
			t.Errorf("the example of %s gives %v", entry.Name, got)
		}
		if len(got) > 0 && (got[0].Severity == source.Warning) != (strings.Contains(entry.Markdown, "A warning") || flag == "--design") {
			t.Errorf("%s is a %s, which its entry does not say", entry.Name, got[0].Severity)
		}
	}
}
