package toclascal

// The outline lists a root's top-level declarations under all settings at
// once, in the order in which a compiler meets them, with what each depends
// on. The rules that move text work on it, and not on the IR.

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

type itemKind uint8

const (
	labelItem itemKind = iota
	constItem
	typeItem
	varItem
	routineItem
	// settingItem is a $SETC between declarations. It is copied, never moved.
	settingItem
)

// item is one declaration.
type item struct {
	kind itemKind
	name ir.Ident
	// span takes in any $IFC that splits it, and text its comments too.
	span, text source.Span
	position   position
	guard      engine.Guard
	// active says which analyses have it.
	active []bool
	// section is the keyword of its part; heading, for a routine, runs to the semicolon.
	section, heading source.Span
	exported         bool
	// completes is set if an earlier heading has declared the routine, and whole
	// if its declaration can stand in an interface as it is.
	completes, whole bool

	needs []*item
	// foreign holds the files of other roots whose declarations it names.
	foreign []*source.File

	// declares is the class that it is, and member the one whose block it joins.
	declares, member *class
	// dropped is the rule by which it goes, if it does.
	dropped *edit.Rule
	// moved is set if it goes to an interface or to the annex.
	moved bool
}

// position orders places across includes: the offsets of the $I directives
// that lead to a file, and then that in the file.
type position []int32

// section is a CONST, TYPE or VAR part under one setting.
type section struct {
	keyword source.Span
	items   []*item
}

type outline struct {
	items    []*item
	byFile   map[*source.File][]*item
	sections []*section
	// settings holds the top-level $SETCs.
	settings []*item
	groups   engine.Ordered[*scan.Directive, *scan.Conditional]
	// includes holds the $I directives that name each file.
	includes map[*source.File][]source.Span
	// included holds the files that each $I directive names.
	included map[source.Span][]*scan.Text
	switches switchHistory
	// start is INTERFACE or the program's semicolon; middle is IMPLEMENTATION,
	// if there is one; end is the unit's END or the program's BEGIN.
	start, middle, end source.Span
}

func (o *outline) positionOf(at source.Span) position {
	p := position{at.Start}
	for sites := o.includes[at.File]; sites != nil; sites = o.includes[sites[0].File] {
		p = slices.Insert(p, 0, sites[0].Start)
	}
	return p
}

func (p position) before(other position) bool { return slices.Compare(p, other) < 0 }

func byPosition(a, b *item) int { return slices.Compare(a.position, b.position) }

// itemAt returns the declaration around a place, or nil.
func (o *outline) itemAt(at source.Span) *item {
	items := o.byFile[at.File]
	after := sort.Search(len(items), func(i int) bool { return items[i].span.Start > at.Start })
	if after > 0 && items[after-1].span.Contains(at) {
		return items[after-1]
	}
	if sites := o.includes[at.File]; sites != nil {
		return o.itemAt(sites[0])
	}
	return nil
}

func (r *rules) drawOutline() {
	r.byFile, r.includes = map[*source.File][]*item{}, map[*source.File][]source.Span{}
	r.included = map[source.Span][]*scan.Text{}
	module := r.Analyses[0].Module
	if r.start, r.middle, r.end = module.Keyword, module.Keyword, module.End; module.Main != nil {
		r.end = module.Main.Code.Begin
	} else {
		r.start = module.Interface.Keyword
	}
	known := map[source.Span]*item{}
	for i, a := range r.Analyses {
		r.noteDirectives(a)
		for _, part := range a.Parts() {
			r.noteItems(i, part, known)
		}
	}
	slices.SortStableFunc(r.items, byPosition)
	for _, it := range r.items {
		r.byFile[it.span.File] = append(r.byFile[it.span.File], it)
	}
	r.EachPart(func(_ *project.Analysis, part *ir.Part) {
		for i := range part.Refs {
			r.noteNeed(&part.Refs[i])
		}
	})
	r.noteActions()
}

func (r *rules) noteDirectives(a *project.Analysis) {
	for _, stream := range a.Streams {
		for _, group := range stream.Conditionals {
			if group.End != nil {
				r.groups.Ensure(group.If, group)
			}
		}
		for _, inclusion := range stream.Includes {
			if inclusion.Text != nil && inclusion.Text.File != r.home {
				r.includes[inclusion.Text.File] = engine.AppendNew(r.includes[inclusion.Text.File], inclusion.Directive.Span)
				r.included[inclusion.Directive.Span] = engine.AppendNew(r.included[inclusion.Directive.Span], inclusion.Text)
			}
		}
	}
}

func (r *rules) noteItems(analysis int, part *ir.Part, known map[source.Span]*item) {
	a := r.Analyses[analysis]
	add := func(kind itemKind, name ir.Ident, span source.Span) *item {
		whole, guard := r.balanced(span)
		it := known[whole]
		if it == nil {
			it = &item{kind: kind, name: name, span: whole, text: r.withComments(whole), position: r.positionOf(whole), guard: guard,
				active: make([]bool, len(r.Analyses)), exported: part != &a.Module.Part}
			known[whole], r.items = it, append(r.items, it)
		}
		if it.active[analysis] = true; kind != labelItem && kind != routineItem {
			r.joinSection(a, it, r.firstToken(span))
		}
		return it
	}
	for _, decl := range part.Decls {
		switch d := decl.(type) {
		case *ir.LabelDecl:
			add(labelItem, d.Names[0], d.Names[0].Span.To(d.Names[len(d.Names)-1].Span))
		case *ir.ConstDecl:
			add(constItem, d.Name, d.Span)
		case *ir.VarDecl:
			add(varItem, d.Names[0], d.Span)
		case *ir.TypePart:
			for _, t := range d.Types {
				it := add(typeItem, t.Name, t.Span)
				if class, ok := t.Type.(*ir.ClassType); ok && class.Forward {
					it.drop(forwardObject)
				}
			}
		case *ir.RoutineDecl:
			it := add(routineItem, d.Heading.Name, d.Span.To(d.Last))
			it.heading, _ = r.balanced(d.Span.Before().To(d.Semicolon))
			it.completes, it.whole = d.Symbol != nil && d.Symbol.Decl != d, d.Linkage() == ir.Inline
		}
	}
}

func (r *rules) joinSection(a *project.Analysis, it *item, first source.Span) {
	if keyword := r.PreviousActive(a, first); keyword.Text() != ";" || len(r.sections) == 0 {
		r.sections = append(r.sections, &section{keyword: keyword})
	}
	current := r.sections[len(r.sections)-1]
	current.items, it.section = append(current.items, it), cmp.Or(it.section, current.keyword)
}

func (r *rules) firstToken(span source.Span) source.Span { return r.Next(span.Before()) }

func (r *rules) lastToken(span source.Span) source.Span { return r.Previous(span.After()) }

// balanced widens a span until no $IFC group lies partly in it, and returns
// the guard that it then has.
func (r *rules) balanced(span source.Span) (source.Span, engine.Guard) {
	first, last := r.GuardOf(span), r.GuardOf(r.lastToken(span))
	common := 0
	for common < min(len(first), len(last)) && first[common] == last[common] {
		common++
	}
	if common < len(first) && first[common].If.Span.File == span.File {
		span.Start = first[common].If.Span.Start
	}
	if common < len(last) && r.groups.Get(last[common].If) != nil {
		span = span.To(r.groups.Get(last[common].If).End.Span)
	}
	return span, first[:common:common]
}

// withComments widens a declaration over the comments after it on its line,
// and over the lines of comments and segment directives above it.
func (r *rules) withComments(span source.Span) source.Span {
	previous := r.Previous(span)
	for isSegmentDirective(previous) {
		previous = r.Previous(previous)
	}
	from := previous.End
	if from > 0 {
		from = edit.WithTrailingComments(previous).End
	}
	gap := span.File.Text[min(from, span.Start):span.Start]
	lineEnd := strings.IndexAny(gap, "\r\n")
	switch blankLine := strings.Repeat(span.File.LineEnd(), 2); {
	case from == 0 && strings.Contains(gap, blankLine): // the file's own title
	case from == 0:
		span.Start -= int32(len(strings.TrimLeft(gap, " \t\r\n")))
	case lineEnd >= 0:
		span.Start -= int32(len(strings.TrimLeft(gap[lineEnd:], " \t\r\n")))
	}
	return edit.WithTrailingComments(span)
}

func isSegmentDirective(token source.Span) bool {
	text := strings.ToUpper(token.Text())
	return strings.HasPrefix(text, "{$S ") || strings.HasPrefix(text, "(*$S ")
}

func (r *rules) noteNeed(ref *ir.Ref) {
	declared := ref.Symbol.Declared()
	_, label := ref.Symbol.(*ir.Label)
	_, absent := ref.Symbol.(*ir.Absent)
	if ref.Kind == ir.Declares || absent || declared.Name.Span.File == nil || declared.Owner != nil && !label {
		return
	}
	user := r.itemAt(ref.Name.Span)
	if user == nil {
		return
	}
	if declared.Unit != r.Root.Name {
		if ref.Kind == ir.InScope {
			user.foreign = engine.AppendNew(user.foreign, declared.Name.Span.File)
		}
		return
	}
	if needed := r.itemAt(declared.Name.Span); needed != nil && needed != user {
		if user.needs = engine.AppendNew(user.needs, needed); ref.Kind == ir.Repeats && user.kind == routineItem {
			needed.needs = engine.AppendNew(needed.needs, user) // a heading needs its body
		}
	}
}

// drop removes a declaration, and leaves the comments above it alone.
func (it *item) drop(rule *edit.Rule) {
	it.dropped, it.text.Start = rule, it.span.Start
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !keep(element) })
}
