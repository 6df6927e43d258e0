package engine

import (
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/model"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/naming"
)

// Unit is one root during a conversion.
type Unit struct {
	Root *project.Root
	// Analyses is valid during Direction.Visit only. The first is under the
	// user's own setting.
	Analyses []*project.Analysis
	// Edits takes the edits of Direction.Visit; later ones go to the Conversion.
	Edits *edit.List
	// Uses lists the units that it names under any setting, in the order of the text.
	Uses []Use
	// Files lists its own file and its includes.
	Files []*project.File

	project            *project.Project
	outcome            project.Outcome
	skipped, converted bool
	flagged            source.Diagnostics
	shared             []func()
	later              []func(*Conversion)
	names              *naming.Notes
	classes            []classNote
	externals          []source.Span
	declared           []model.Declaration
	includes           []scan.Inclusion
	clauses            []usesClause
	added              []addedUse
	runs               map[*source.File][]scan.Run
	active             map[*project.Analysis]*activeText
}

// Use is one name in a USES clause.
type Use struct {
	Name ir.Ident
	File source.Span // the argument of its $U
	// Root and Interface are nil if the unit is absent.
	Root      *project.Root
	Interface *ir.Interface
	Guard     Guard
	// Default is set if the user's own setting lists it.
	Default bool
}

func newUnit(p *project.Project, root *project.Root) *Unit {
	file, _ := root.File.Source() // a root has been read
	return &Unit{Root: root, project: p, Edits: &edit.List{}, Files: []*project.File{root.File}, names: naming.NewNotes(file)}
}

// survey notes what the root reads.
func (u *Unit) survey() {
	u.indexRuns()
	for _, a := range u.Analyses {
		for _, stream := range a.Streams {
			for _, inclusion := range stream.Includes {
				u.noteInclude(inclusion)
			}
			for _, use := range stream.Uses {
				u.noteUse(use, a == u.Analyses[0])
			}
		}
		u.noteUsesClause(a)
		u.noteClasses(a)
		for _, d := range a.Module.Externals {
			u.externals = append(u.externals, d.Symbol.Name.Span)
		}
	}
	slices.SortStableFunc(u.Uses, func(a, b Use) int { return source.Compare(a.Name.Span, b.Name.Span) })
}

func (u *Unit) noteInclude(inclusion scan.Inclusion) {
	if slices.Contains(u.includes, inclusion) {
		return
	}
	u.includes = append(u.includes, inclusion)
	if inclusion.Text != nil && !u.names.Files[inclusion.Text.File] {
		u.names.Files[inclusion.Text.File] = true
		u.Files = append(u.Files, u.project.FileOf(inclusion.Text.File))
	}
}

func (u *Unit) noteUse(use *ir.Use, byDefault bool) {
	if slices.ContainsFunc(u.Uses, func(old Use) bool { return old.Name == use.Name && old.File == use.File }) {
		return
	}
	noted := Use{Name: use.Name, File: use.File, Interface: use.Unit, Root: u.project.RootOf(use.Unit), Guard: u.GuardOf(use.Name.Span), Default: byDefault}
	if u.Uses = append(u.Uses, noted); noted.Root != nil {
		u.names.Listed[noted.Root.File.Text().File] = true
	}
}

func (u *Unit) noteNames() {
	u.EachPart(func(_ *project.Analysis, part *ir.Part) { u.names.Add(part) })
	for _, a := range u.Analyses {
		u.names.AddWiths(a.Module)
	}
}

// EachPart visits every distinct interface and module of the analyses.
func (u *Unit) EachPart(visit func(*project.Analysis, *ir.Part)) {
	seen := map[*ir.Part]bool{}
	for _, a := range u.Analyses {
		for _, part := range a.Parts() {
			if !seen[part] {
				seen[part] = true
				visit(a, part)
			}
		}
	}
}

// Later puts off work until the whole project is known. The work must hold on
// to nothing of an implementation's IR, or that could not be freed.
func (u *Unit) Later(work func(*Conversion)) { u.later = append(u.later, work) }

// Share is Later for work that only publishes facts. All of it is done before
// any that Later put off.
func (u *Unit) Share(work func()) { u.shared = append(u.shared, work) }

func (u *Unit) publish() {
	for _, work := range u.shared {
		work()
	}
}

// Flag marks a place that needs a hand.
func (u *Unit) Flag(at source.Span, code source.Code, format string, args ...any) {
	u.flagged.Warnf(at, code, format, args...)
}

// Resolved reports whether any setting bound the name at a place to a declaration.
func (u *Unit) Resolved(at source.Span) bool { return u.names.Bound(at) }

// Project returns the project that the root belongs to.
func (u *Unit) Project() *project.Project { return u.project }

// Text returns the tokens of a file.
func (u *Unit) Text(file *source.File) *scan.Text { return u.project.FileOf(file).Text() }

// Tokens returns the places of the tokens in a span, directives included.
func (u *Unit) Tokens(span source.Span) (tokens []source.Span) {
	text := u.Text(span.File)
	for i := text.Search(span.Start); i < len(text.Tokens) && text.Tokens[i].End <= span.End; i++ {
		tokens = append(tokens, text.Span(i))
	}
	return tokens
}

// Next returns the token after a span, which may be a directive, or else the
// end of the file.
func (u *Unit) Next(span source.Span) source.Span {
	text := u.Text(span.File)
	if i := text.Search(span.End); i < len(text.Tokens) {
		return text.Span(i)
	}
	return source.Span{File: span.File, Start: int32(len(span.File.Text)), End: int32(len(span.File.Text))}
}

// Previous returns the token before a span, or else the start of the file.
func (u *Unit) Previous(span source.Span) source.Span {
	text := u.Text(span.File)
	if i := text.Search(span.Start); i > 0 {
		return text.Span(i - 1)
	}
	return source.Span{File: span.File}
}

// Rephrase replaces a span of several tokens, and keeps the comments and
// directives between them by putting them after the new text.
func (u *Unit) Rephrase(rule *edit.Rule, span source.Span, text ...edit.Piece) {
	u.Edits.Replace(rule, span, edit.Text(text), u.CommentsIn(span))
}

// RemoveKeepingComments removes the tokens of a span.
func (u *Unit) RemoveKeepingComments(rule *edit.Rule, span source.Span) {
	if comments := u.CommentsIn(span); len(comments) > 0 {
		u.Edits.Replace(rule, span, comments[1:])
	} else {
		u.Edits.Remove(rule, span)
	}
}

// CommentsIn returns the comments and directives between the tokens of a
// span, each after a blank.
func (u *Unit) CommentsIn(span source.Span) (comments edit.Text) {
	for _, token := range u.Tokens(span) {
		if text := token.Text(); text[0] == '{' || len(text) > 2 && text[:2] == "(*" {
			comments = append(comments, edit.Literal(" "), edit.Copy(token))
		}
		for comment, _, ok := edit.CommentAt(span.File, token.End); ok && comment.End <= span.End; comment, _, ok = edit.CommentAt(span.File, comment.End) {
			comments = append(comments, edit.Literal(" "), edit.Copy(comment))
		}
	}
	return comments
}

// NameOf returns the final name of a symbol.
func NameOf(name ir.Ident) edit.Piece {
	if name.Span.File == nil {
		return edit.Literal(name.Text)
	}
	return edit.Name{Declared: name.Span}
}

// Global returns a new name at the top level of the root that has a file.
func Global(file *source.File, role, want string) edit.Name {
	return edit.Name{Fresh: edit.Fresh{Home: source.Span{File: file}, Role: role, Want: want}}
}

// Local returns a new name in the routine whose name is at a place.
func Local(routine source.Span, role, want string) edit.Name {
	return edit.Name{Fresh: edit.Fresh{Home: routine, Role: role, Want: want}}
}
