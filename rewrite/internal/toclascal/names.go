package toclascal

// The Lisa reads 8 characters of a name. Where two names then meet, or one
// turns into a keyword, one of them is renamed.
//
//	CalculateTotal, CalculateTax    CalculateTotal, CalcTax
//	methods, functional             theMethods, theFunctional

import (
	"maps"
	"slices"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/naming"
)

var (
	eightCharacters = &edit.Rule{Name: "eight-characters", Reason: "This name would meet another, since the Lisa reads only 8 characters of each."}
	lisaKeyword     = &edit.Rule{Name: "lisa-keyword", Reason: "In its first 8 characters this name is a word of Clascal."}
)

const superselfKey = "supersel"

// name is what renaming needs to know of a symbol, without holding on to it.
// One with no span cannot be renamed.
type name struct {
	ir.Ident
	local, external bool
	// newcomer is set if the name comes where it was not before, so that it
	// meets even one that is spelled the same.
	newcomer bool
}

func fixedName(text string) name {
	return name{Ident: ir.Ident{Text: text, Key: ir.ObjectPascal.Key(text)}, newcomer: true}
}

func (n name) lisaKey() string { return ir.Clascal.Key(n.Text) }

// nameAt describes a top-level name or a field.
func (d *direction) nameAt(ident ir.Ident) name {
	if standard := d.standardName(ident.Span); standard != "" {
		ident.Text = standard
	}
	return name{Ident: ident}
}

func (d *direction) nameOf(symbol ir.Symbol) name {
	n := d.nameAt(symbol.Declared().Name)
	switch symbol := symbol.(type) {
	case *ir.Var:
		n.local = symbol.Kind != ir.GlobalVar && symbol.Kind != ir.ResultVar
	case *ir.Routine:
		n.local, n.external = symbol.Owner != nil, symbol.Decl.Linkage() == ir.External ||
			symbol.Slot().Decl.Marker(ir.MarkOverride) != nil // its ancestor is absent
	default:
		n.local = symbol.Declared().Owner != nil
	}
	return n
}

func (d *direction) keyOf(symbol ir.Symbol) string { return d.nameOf(symbol).lisaKey() }

// byKey sorts symbols into the groups that the Lisa cannot tell apart.
func byKey[S ir.Symbol](d *direction, groups map[string][]name, symbols map[string]S) {
	for _, symbol := range slices.SortedFunc(maps.Values(symbols), func(a, b S) int { return source.Compare(a.Declared().Name.Span, b.Declared().Name.Span) }) {
		if _, label := ir.Symbol(symbol).(*ir.Label); !label {
			n := d.nameOf(symbol)
			groups[n.lisaKey()] = append(groups[n.lisaKey()], n)
		}
	}
}

// componentsOf groups the fields and methods of a type, inherited ones first.
func (d *direction) componentsOf(t ir.Type, groups map[string][]name) {
	switch t := t.(type) {
	case *ir.Record:
		byKey(d, groups, t.ByKey)
	case *ir.Class:
		if t.Parent != nil {
			d.componentsOf(t.Parent, groups)
		}
		byKey(d, groups, t.ByKey)
	}
}

// scopeIndex remembers the names of each block, and of each type that a WITH opens.
type scopeIndex map[scopeKey]map[string][]name

type scopeKey struct {
	block  *ir.Scope
	opened ir.Type
}

// namesIn returns the names that one level of a scope has in Clascal.
func (r *rules) namesIn(level *ir.Scope) map[string][]name {
	key := scopeKey{block: level}
	if level.Self != nil || level.With != nil && r.opened[level.With] != nil {
		return nil
	} else if level.With != nil {
		key = scopeKey{opened: level.With.Subject.Type()}
	}
	if r.scopes[key] == nil {
		groups := map[string][]name{}
		byKey(r.shared, groups, level.Names)
		r.shared.componentsOf(key.opened, groups)
		self, _ := level.Names["self"].(*ir.Var)
		if self != nil && self.Owner != nil && r.isConstructor[self.Owner.Code.End] {
			groups[createKey] = append(groups[createKey], fixedName("CREATE"))
		} else if self != nil && self.Kind == ir.SelfVar && self.Owner.Result != nil {
			method := r.shared.nameOf(self.Owner.Routine) // which is a variable inside itself
			method.newcomer = true
			groups[method.lisaKey()] = append(groups[method.lisaKey()], method)
		}
		r.scopes[key] = groups
	}
	return r.scopes[key]
}

// captors returns the names that would hide a name in a scope, short of the top level.
func (r *rules) captors(scope *ir.Scope, wanted name) (found []name) {
	for level := scope; level != nil && !r.topLevels[level]; level = level.Outer {
		names := r.namesIn(level)[wanted.lisaKey()]
		if slices.ContainsFunc(names, func(n name) bool { return n.Span == wanted.Span && n.Key == wanted.Key }) {
			break
		}
		found = append(found, names...)
	}
	return found
}

// clashesWith returns what must be settled for new code to use a name in a scope.
func (r *rules) clashesWith(scope *ir.Scope, wanted name) (clashes []clash) {
	wanted.newcomer = true
	for _, captor := range r.captors(scope, wanted) {
		clashes = append(clashes, clash{wanted, captor})
	}
	return clashes
}

func (r *rules) keepVisible(scope *ir.Scope, wanted name) {
	for _, found := range r.clashesWith(scope, wanted) {
		r.mayClash(found)
	}
}

// need makes sure that a predeclared or supplied name means itself in a scope.
func (r *rules) need(scope *ir.Scope, word string) {
	r.keepVisible(scope, fixedName(word))
	if word != "SELF" && !r.shared.support.exports(ir.Clascal.Key(word)) {
		r.listing.needed = engine.AppendNew(r.listing.needed, word)
	}
}

// useType makes sure that a type's name can be written in a scope.
func (r *rules) useType(scope *ir.Scope, ident ir.Ident) edit.Piece {
	if ident.Span.File == nil {
		r.need(scope, ident.Text)
		return edit.Code(ident.Text)
	}
	r.keepVisible(scope, r.shared.nameAt(ident))
	r.listing.typeFiles = engine.AppendNew(r.listing.typeFiles, ident.Span.File)
	return engine.NameOf(ident)
}

func (r *rules) mayClash(names clash) {
	if len(names) < 2 {
		return
	}
	about := "clash " + names[0].Key
	for _, n := range names[:len(names)-1] { // another setting may add one in the middle
		about += " " + n.Span.Place()
	}
	if r.first(about, names[len(names)-1].Span) {
		r.Share(func() { r.shared.clashes = append(r.shared.clashes, names) })
	}
}

// checkGroups looks at the names of one block, record or heading.
func (r *rules) checkGroups(groups map[string][]name) {
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		r.mayClash(groups[key])
	}
}

func (r *rules) checkComponents(class *ir.Class) {
	groups := map[string][]name{createKey: {fixedName("CREATE")}}
	r.shared.componentsOf(class, groups)
	r.checkGroups(groups)
}

// checkName looks at one occurrence of a name.
func (r *rules) checkName(ref *ir.Ref) {
	switch ref.Symbol.(type) {
	case *ir.Label:
		return
	case *ir.Absent:
		if isKeyword(ref.Name.Text) && !r.Resolved(ref.Name.Span) {
			spelling := naming.Prefixed("the", ref.Name.Text)
			r.Edits.Replace(lisaKeyword, ref.Name.Span, edit.Literal(spelling))
			r.flagOnce(ref.Name.Key, ref.Name.Span, "absent-name", "%s is a keyword on the Lisa and is now %s; rename it in the absent unit too", ref.Name.Text, spelling)
		} else if ref.Kind == ir.InScope && !r.Resolved(ref.Name.Span) {
			r.keepApart(ref, name{Ident: ir.Ident{Text: ref.Name.Text, Key: ref.Name.Key}})
		}
		return
	}
	n := r.shared.nameOf(ref.Symbol)
	if key := n.lisaKey(); ref.Kind == ir.Declares && (isKeyword(key) || key == superselfKey) && r.first("keyword", n.Span) {
		r.Later(func(c *engine.Conversion) {
			rename(c, lisaKeyword, n, naming.Prefixed("the", n.Text), naming.Prefixed("a", n.Text))
		})
	}
	if ref.Kind == ir.InScope && !r.isQualified(ref) {
		r.keepApart(ref, n)
	}
}

// keepApart makes sure that an occurrence still finds its declaration.
func (r *rules) keepApart(ref *ir.Ref, n name) {
	if n.Span.File == nil && (ref.Level == nil || ref.Level.Outer == nil) {
		n.newcomer = ref.Level != nil // code may move past a global that hides it
		r.listing.outside.Ensure(n.Key, n)
		n.newcomer = false
	}
	for _, captor := range r.captors(ref.Scope, n) {
		r.mayClash(clash{n, captor})
	}
	r.notePossibleCapture(ref, n)
}

// notePossibleCapture keeps a hierarchy apart from TObject if a WITH on one of
// its objects would otherwise hide a name behind TObject's components.
func (r *rules) notePossibleCapture(ref *ir.Ref, n name) {
	if r.shared.support.object.unit.Classes[0].ByKey[n.lisaKey()] == nil {
		return
	}
	for level := ref.Scope; level != nil && level != ref.Level; level = level.Outer {
		if level.With == nil || r.opened[level.With] != nil {
			continue
		}
		if t, ok := level.With.Subject.Type().(*ir.Class); ok {
			root := rootOf(t).Name.Span
			r.Later(func(*engine.Conversion) {
				if c := r.shared.classes[root]; c != nil {
					c.aloof = true
				}
			})
		}
	}
}
