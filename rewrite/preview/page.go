package preview

// What the page shows, gathered from a result in the shape that the template wants.

import (
	"cmp"
	"maps"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite"
)

type page struct {
	Target string
	Files  []*file
	Tree   *folder
	Rules  []*rule
	// EditsByRule has the counts of each file, by its ID.
	EditsByRule                []map[string]int
	Written, Edits, PassedOver int
	Proof                      proof
	// Hand holds the places that need a hand, and Others the remaining messages.
	Hand, Others messages
	Renames      []rename
	Classes      picture

	bySource map[*source.File]*file
}

type file struct {
	ID int
	// Path names the file in the tree and in links. It is the old path, if there is one.
	Path, NewPath string
	Edits, Hand   int
	Listing       listing

	converted *rewrite.File // nil for a file that is here only for its messages
	source    *source.File
}

func (f *file) Name() string { return strings.TrimSuffix(path.Base(f.Path), ".unix.txt") }
func (f *file) Link() string { return "#file=" + url.QueryEscape(f.Path) }

// Kind tells the script how many sides the file has.
func (f *file) Kind() string {
	switch {
	case f.source == nil:
		return "supplied"
	case f.converted == nil:
		return "unconverted"
	}
	return "converted"
}

type rule struct {
	Name, Reason string
	Edits, Files int
	// Share is its edits as a percentage of the busiest rule's.
	Share int
	Link  string
}

type proof struct {
	Roots, Verified int
	// Open lists the roots that are not verified, those that failed first.
	Open   []openRoot
	Failed int
}

type openRoot struct {
	Name, Verdict string
	Failed        bool
	Place         place
}

// place is a link to a line. Link is empty if the page does not hold the file.
type place struct{ Text, Link string }

type messages struct {
	Count  int
	Groups []*group
}

type group struct {
	Code, Severity string
	Items          []message
}

type message struct {
	Place place
	Text  string
}

type rename struct {
	Old, New, Rule, Reason string
	Place                  place
}

var targetNames = [...]string{rewrite.ObjectPascal: "Object Pascal", rewrite.FreePascal: "Free Pascal", rewrite.Clascal: "Clascal"}

func newPage(r *rewrite.Result) *page {
	p := &page{Target: targetNames[r.Target], Written: len(r.Files), PassedOver: r.PassedOver, bySource: map[*source.File]*file{}}
	p.addFiles(r)
	p.addRules()
	project.InParallel(p.Files, func(f *file) { f.Listing = newListing(f) })
	p.addMessages(r)
	p.addProof(r.Roots)
	reasons := map[string]string{}
	for _, rule := range p.Rules {
		reasons[rule.Name] = rule.Reason
	}
	for _, n := range r.Renames {
		p.Renames = append(p.Renames, rename{n.Declared.Text(), n.New, n.Rule, reasons[n.Rule], p.place(n.Declared)})
	}
	p.Classes = p.draw(r.Classes())
	return p
}

// addFiles lists the converted files, and then any other that a message is about.
func (p *page) addFiles(r *rewrite.Result) {
	taken := map[string]bool{}
	add := func(f *file) {
		f.Path, f.NewPath = source.Printable(f.Path), source.Printable(f.NewPath)
		for base, n := f.Path, 2; taken[f.Path]; n++ {
			f.Path = base + " (" + strconv.Itoa(n) + ")"
		}
		if p.Files, taken[f.Path] = append(p.Files, f), true; f.source != nil {
			p.bySource[f.source] = f
		}
	}
	inputFolder, byText := "", map[string]*file{}
	for _, f := range r.Files {
		add(&file{Path: cmp.Or(f.OldPath, f.NewPath), NewPath: f.NewPath, Edits: len(f.Edits), converted: f, source: f.Source})
		if byText[f.Text] = p.Files[len(p.Files)-1]; f.Source != nil {
			inputFolder = strings.TrimSuffix(filepath.ToSlash(f.Source.Path), f.OldPath)
		}
	}
	for _, d := range r.Diagnostics {
		at := d.Span.File
		if at == nil || p.bySource[at] != nil {
			continue
		}
		if reread := byText[at.Text]; reread != nil && path.Base(reread.NewPath) == source.Printable(filepath.Base(at.Path)) {
			p.bySource[at] = reread // the proof's own reading of a converted file
		} else {
			add(&file{Path: strings.TrimLeft(strings.TrimPrefix(filepath.ToSlash(at.Path), inputFolder), "/"), source: at})
		}
	}
	p.Tree = newTree(p.Files)
	p.Files = p.Tree.files(nil)
	for i, f := range p.Files {
		f.ID = i
	}
}

func (p *page) addRules() {
	rules := map[string]*rule{}
	for _, f := range p.Files {
		byRule := map[string]int{}
		if p.EditsByRule = append(p.EditsByRule, byRule); f.converted == nil {
			continue
		}
		for _, e := range f.converted.Edits {
			if rules[e.Rule] == nil {
				rules[e.Rule] = &rule{Name: e.Rule, Reason: e.Reason, Link: f.Link() + "&rule=" + url.QueryEscape(e.Rule)}
			}
			if byRule[e.Rule]++; byRule[e.Rule] == 1 {
				rules[e.Rule].Files++
			}
			rules[e.Rule].Edits++
		}
		p.Edits += f.Edits
	}
	p.Rules = slices.SortedFunc(maps.Values(rules), func(a, b *rule) int { return cmp.Or(b.Edits-a.Edits, cmp.Compare(a.Name, b.Name)) })
	for _, r := range p.Rules {
		r.Share = 100 * r.Edits / p.Rules[0].Edits
	}
}

func (p *page) addMessages(r *rewrite.Result) {
	flagged := map[source.Diagnostic]bool{}
	for _, d := range r.Flagged {
		flagged[d] = true
	}
	for _, d := range slices.SortedStableFunc(slices.Values(r.Diagnostics), func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Code, b.Code))
	}) {
		list, hand := &p.Others, flagged[d] || d.Severity == source.Error
		if hand {
			list = &p.Hand
		}
		list.add(d, p.place(d.Span))
		if f := p.bySource[d.Span.File]; f != nil {
			line, _ := d.Span.Position()
			f.Listing.Notes = append(f.Listing.Notes, note{line, d.Span.File != f.source, hand, d.Severity.String(), string(d.Code), source.Printable(d.Message)})
			if hand {
				f.Hand++
			}
		}
	}
}

func (m *messages) add(d source.Diagnostic, at place) {
	if last := len(m.Groups) - 1; last < 0 || m.Groups[last].Code != string(d.Code) || m.Groups[last].Severity != d.Severity.String() {
		m.Groups = append(m.Groups, &group{Code: string(d.Code), Severity: d.Severity.String()})
	}
	last := m.Groups[len(m.Groups)-1]
	last.Items = append(last.Items, message{at, source.Printable(d.Message)})
	m.Count++
}

func (p *page) addProof(roots []rewrite.Root) {
	byPath := map[string]*file{}
	for at, f := range p.bySource {
		byPath[at.Path] = f
	}
	p.Proof.Roots = len(roots)
	for _, root := range roots {
		open := openRoot{Name: root.Name, Verdict: "could be compared only in part", Place: place{Text: source.Printable(root.Path)}}
		switch {
		case root.Verified:
			p.Proof.Verified++
			continue
		case root.Differs:
			open.Verdict, open.Failed = "differs from its original", true
			p.Proof.Failed++
		case root.Failed:
			open.Verdict = "has errors"
		case root.Partial:
			open.Verdict = "needs a unit or include that is absent"
		}
		if f := byPath[root.Path]; f != nil {
			open.Place = place{f.Path, f.Link()}
		}
		if open.Failed {
			p.Proof.Open = slices.Insert(p.Proof.Open, p.Proof.Failed-1, open)
		} else {
			p.Proof.Open = append(p.Proof.Open, open)
		}
	}
}

func (p *page) place(at source.Span) place {
	line, _ := at.Position()
	number := strconv.Itoa(line)
	switch f := p.bySource[at.File]; {
	case at.File == nil:
		return place{}
	case f == nil:
		return place{Text: source.Printable(at.Path()) + ":" + number}
	case at.File != f.source:
		return place{f.NewPath + ":" + number, f.Link() + "&new=" + number}
	default:
		return place{f.Path + ":" + number, f.Link() + "&line=" + number}
	}
}
