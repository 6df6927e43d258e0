package ir

// Scope is one level of the names in force at a place: the declarations of a
// block, or the components of a WITH subject or of a method's own class.
type Scope struct {
	Outer *Scope
	Names map[string]Symbol
	// Units are searched after Names, in the scope of a unit or program.
	Units []*Interface
	// With is set in the scope of a WITH clause.
	With *WithClause
	// Self is set in the scope of an Object Pascal method's components.
	Self *Var
	// Open is set if an absent unit might declare more names here.
	Open bool
}

// Find returns what key means in s alone.
func (s *Scope) Find(key string) Symbol {
	switch {
	case s.With != nil:
		return ComponentOf(s.With.Subject.Type(), key)
	case s.Self != nil:
		return ComponentOf(s.Self.Type, key)
	}
	if found := s.Names[key]; found != nil || len(s.Units) == 0 {
		return found
	}
	return exported(s.Units, key)
}

// Lookup returns what key means in s, and the level that declares it. It
// sees whole blocks, declarations after the place in question too.
func (s *Scope) Lookup(key string) (Symbol, *Scope) {
	for ; s != nil; s = s.Outer {
		if found := s.Find(key); found != nil {
			return found, s
		}
	}
	return nil, nil
}

// ComponentOf returns a field or method of a record or class, or nil.
func ComponentOf(t Type, key string) Symbol {
	switch t := t.(type) {
	case *Record:
		if field := t.ByKey[key]; field != nil {
			return field
		}
	case *Class:
		return t.Component(key)
	}
	return nil
}

// RefKind says how an occurrence of a name found its symbol.
type RefKind uint8

// The kinds of occurrence.
const (
	Declares RefKind = iota // the declaration itself
	Repeats                 // the heading of a body, or a parameter in it
	InScope                 // looked up in Scope and found in Level
	Selected                // after a dot or INHERITED
)

// Ref is one occurrence of a name.
type Ref struct {
	Name   Ident
	Symbol Symbol
	Kind   RefKind
	// Body encloses the occurrence, or has it in its heading. It is nil
	// outside routines.
	Body *Body
	// Scope is the innermost scope at the occurrence. Level is the one that
	// held the symbol, for InScope.
	Scope, Level *Scope
}
