package model

// The JSON format, which docs/model.md describes. Fields may be added; any
// other change takes a new version.

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/internal/safejson"
)

const jsonVersion = 1

type jsonPlace struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type jsonRoot struct {
	Path     string          `json:"path"`
	Name     string          `json:"name"`
	Kind     string          `json:"kind"`
	Dialect  string          `json:"dialect"`
	Status   string          `json:"status"`
	Includes []jsonReference `json:"includes"`
	Uses     []jsonReference `json:"uses"`
	Classes  []jsonClass     `json:"classes"`
	Routines []jsonRoutine   `json:"routines"`
}

type jsonReference struct {
	Name   string     `json:"name"`
	Place  *jsonPlace `json:"place"`
	Path   string     `json:"path,omitempty"`
	Absent bool       `json:"absent"`
}

type jsonClass struct {
	Name        string       `json:"name"`
	Place       *jsonPlace   `json:"place"`
	Parent      string       `json:"parent,omitempty"`
	ParentPlace *jsonPlace   `json:"parentPlace,omitempty"`
	Abstract    bool         `json:"abstract"`
	Size        int          `json:"size,omitempty"`
	Fields      []jsonField  `json:"fields"`
	Methods     []jsonMethod `json:"methods"`
}

type jsonField struct {
	Name   string     `json:"name"`
	Place  *jsonPlace `json:"place"`
	Type   string     `json:"type"`
	Offset int        `json:"offset,omitempty"`
}

type jsonMethod struct {
	Name         string     `json:"name"`
	Place        *jsonPlace `json:"place"`
	Body         *jsonPlace `json:"body,omitempty"`
	Kind         string     `json:"kind"`
	Heading      string     `json:"heading"`
	Abstract     bool       `json:"abstract"`
	Override     bool       `json:"override"`
	Undeclared   bool       `json:"undeclared"`
	Overrides    string     `json:"overrides,omitempty"`
	IntroducedBy string     `json:"introducedBy,omitempty"`
}

type jsonRoutine struct {
	Name     string     `json:"name"`
	Place    *jsonPlace `json:"place"`
	Body     *jsonPlace `json:"body,omitempty"`
	Heading  string     `json:"heading"`
	Exported bool       `json:"exported"`
	Within   string     `json:"within,omitempty"`
}

// JSON returns every root with what it refers to and what it declares.
func (m *Model) JSON() string {
	document := struct {
		Version int        `json:"version"`
		Roots   []jsonRoot `json:"roots"`
	}{jsonVersion, []jsonRoot{}}
	for _, r := range m.roots {
		listing := r.listing
		for _, d := range r.declared {
			listing.Classes = append(listing.Classes, listClass(m.find(d.class)))
		}
		document.Roots = append(document.Roots, listing)
	}
	return safejson.Text(document)
}

func placeOf(span source.Span) *jsonPlace {
	if span.File == nil {
		return nil
	}
	line, column := span.Position()
	return &jsonPlace{span.Path(), line, column}
}

func newListing(r *project.Root, status project.Status) jsonRoot {
	return jsonRoot{r.File.Path, r.Name, r.Kind(), r.Dialect().String(), status.String(),
		[]jsonReference{}, []jsonReference{}, []jsonClass{}, []jsonRoutine{}}
}

// list describes a root but for its classes, which need the whole hierarchy.
func list(p *project.Project, a *project.Analysis) jsonRoot {
	listing := newListing(a.Root, a.Status())
	for _, stream := range a.Streams {
		for _, inclusion := range stream.Includes {
			name := inclusion.Directive.Argument
			reference := jsonReference{Name: shown(name, name.Text()), Place: placeOf(inclusion.Directive.Span), Absent: inclusion.Text == nil}
			if inclusion.Text != nil {
				reference.Path = inclusion.Text.File.Path
			}
			listing.Includes = append(listing.Includes, reference)
		}
		for _, use := range stream.Uses {
			reference := jsonReference{Name: use.Name.Text, Place: placeOf(use.Name.Span), Absent: use.Unit == nil && !use.Cyclic}
			if use.Unit != nil {
				reference.Path = p.RootOf(use.Unit).File.Path
			}
			listing.Uses = append(listing.Uses, reference)
		}
	}
	routines := routineList{index: map[*ir.Routine]int{}, listed: listing.Routines}
	for _, part := range a.Parts() {
		routines.addAll(part.Decls, "")
	}
	listing.Routines = routines.listed
	return listing
}

// routineList lists each routine once, where it is first declared.
type routineList struct {
	index  map[*ir.Routine]int
	listed []jsonRoutine
}

func (l *routineList) addAll(decls []ir.Decl, within string) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ir.RoutineDecl:
			l.add(d, within)
		case *ir.MethodsBlock:
			for _, routine := range d.Routines {
				l.add(routine, within)
			}
		}
	}
}

func (l *routineList) add(d *ir.RoutineDecl, within string) {
	r := d.Symbol
	if r == nil { // in a misplaced block, which was not checked
		return
	}
	path := r.Name.Text
	if within != "" {
		path = within + "." + path
	}
	if r.Kind != ir.Plain {
		path = r.Class.Name.Text + "." + path
	} else {
		if _, known := l.index[r]; !known {
			l.index[r] = len(l.listed)
			l.listed = append(l.listed, jsonRoutine{r.Name.Text, placeOf(r.Name.Span), nil, signature(r), r.Exported, within})
		}
		if d.Body != nil {
			l.listed[l.index[r]].Body = placeOf(d.Heading.Name.Span)
		}
	}
	if d.Body != nil {
		l.addAll(d.Body.Decls, path)
	}
}

var methodKinds = [...]string{ir.Method: "method", ir.Constructor: "constructor", ir.Classwide: "classwide"}

func listClass(class *Class) jsonClass {
	listed := jsonClass{Name: class.Name, Place: placeOf(class.Place()), Abstract: class.Abstract(), Fields: []jsonField{}, Methods: []jsonMethod{}}
	if class.Parent != nil {
		listed.Parent, listed.ParentPlace = class.Parent.Name, placeOf(class.Parent.Place())
	}
	if class.measured {
		listed.Size = class.Decl.InstanceBytes
	}
	for _, f := range class.fields() {
		field := jsonField{Name: f.Name.Text, Place: placeOf(f.Name.Span), Type: spelled(f.written.Where())}
		if listed.Size > 0 {
			field.Offset = f.Offset
		}
		listed.Fields = append(listed.Fields, field)
	}
	for _, m := range class.Methods {
		r := m.Routine
		method := jsonMethod{Name: r.Name.Text, Place: placeOf(r.Name.Span), Body: placeOf(m.Body), Kind: methodKinds[r.Kind],
			Heading: signature(r), Abstract: m.Abstract, Override: m.Overrides != nil || m.overridesAbsent(), Undeclared: r.Undeclared}
		if m.Overrides != nil {
			method.Overrides = m.Overrides.Class.Name
		}
		if !m.overridesAbsent() {
			method.IntroducedBy = m.introduced().Class.Name
		}
		listed.Methods = append(listed.Methods, method)
	}
	return listed
}
