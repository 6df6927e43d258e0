package clash

// When a name meets a component, one of the two must give way. It is the one
// that fewer places see, unless that cannot be changed from here.

import (
	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

// List gathers the names that may meet a component of a class, to be judged
// when every class is known under every setting.
type List []clash

// Add records that a name may meet a component of the class whose name is at a place.
func (cs *List) Add(rule *edit.Rule, class source.Span, name Name, at source.Span) {
	*cs = append(*cs, clash{rule, class, name, at})
}

// AddParams is Add for the parameters of a heading that a class gains.
func (cs *List) AddParams(class source.Span, method *ir.Routine) {
	for _, param := range method.Params {
		cs.Add(Declared, class, Describe(param), class)
	}
}

// clash is a predeclared name that new code uses in a method (Needed), a
// global that a method uses (Captured), or a name that it declares
// (Declared).
type clash struct {
	rule  *edit.Rule
	class source.Span
	name  Name
	// at is the place that gives rise to the clash.
	at source.Span
}

// Settle judges the clashes of libraries first, so that they are settled as
// they would be with no user in sight.
func (cs List) Settle(c *engine.Conversion) {
	for _, own := range []bool{false, true} {
		for _, rule := range []*edit.Rule{Needed, Captured, Declared} {
			for _, clash := range cs {
				if clash.rule == rule && c.Writable(clash.at) == own {
					clash.settle(c)
				}
			}
		}
	}
}

func (clash clash) settle(c *engine.Conversion) {
	name := clash.name
	if name.Span.File != nil {
		if c.Names.Enclose(name.Span, clash.class); c.Names.Renamed(name.Span) {
			return
		}
		name.Text = c.Names.Group(name.Span).Text()
	}
	for _, component := range c.Classes.Named(clash.class).Find(ir.ObjectPascal.Key(name.Text)) {
		if c.Names.Renamed(component.Name.Span) {
			continue
		}
		if givesWay(c, name, component.Name.Span, clash.at) {
			Rename(c, clash.rule, name, clash.at)
			return
		}
		other := Name{Ident: component.Name, prefix: "f"}
		if component.Method {
			other.prefix = "Do"
		}
		Rename(c, clash.rule, other, clash.at)
	}
}

// givesWay reports whether name is renamed rather than the component.
func givesWay(c *engine.Conversion, name Name, component, at source.Span) bool {
	switch {
	case name.Span.File == nil || c.Externals[name.Span]:
		return false
	case c.Writable(at) && !c.Writable(c.Names.Group(name.Span)):
		return !c.Writable(component)
	case name.local || !name.exported || name.Span.File == component.File:
		return true
	}
	// Another unit's export may have users who know nothing of this class.
	return !c.Writable(component) && c.Writable(at) || c.Project.FileOf(component.File).Standard()
}
