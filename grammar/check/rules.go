package check

import (
	"maps"
	"sync"

	"lisaport/grammar/ir"
)

// Rules are the ways in which dialects differ once they are parsed.
type Rules struct {
	Dialect ir.Dialect
	// Builtins, Types and Constants are predeclared beside the common ones.
	Builtins  map[string]ir.BuiltinOp
	Types     map[string]ir.Type
	Constants map[string]ir.Const
	// Markers lists the words that may follow a method's heading in its class.
	Markers []ir.MarkerKind
	// Reserved lists names that cannot be declared.
	Reserved []string
	// Hints says what to write for the names of other dialects, by their first 8
	// characters in lower case.
	Hints map[string]string

	// Constructor is the name of the function that every class declares.
	Constructor string
	// RootClass is the name of a predefined class with no components.
	RootClass string
	// TagBytes is the size of the class tag at the start of an object.
	TagBytes int
	// MaxSetElement is the largest member that a set can have.
	MaxSetElement int64

	// MethodBlocks: classes stand in interfaces and their bodies in METHODS
	// OF, where overrides need no declaration, SUPERSELF is the parent, and a
	// function method's name is its result variable.
	MethodBlocks bool
	// CreationDecls: a creation block may have declarations.
	CreationDecls bool
	// ImplicitSelf: a method's code stands inside WITH SELF.
	ImplicitSelf bool
	// AssignSelf: any method may assign to SELF, not just a constructor.
	AssignSelf bool
	// Standard holds the object features to the Object Pascal Report.
	Standard bool
	// LisaPascal: the liberties of ir.Liberty are allowed; products of
	// constants wrap at 16 bits; a constant
	// need not fit its variable; and a function result, a STRING and a CHAR
	// taken as a string are restricted.
	LisaPascal bool
	// Handles says which uses of an object's fields $H+ refuses.
	Handles HandleRule

	universeOnce sync.Once
	universe     *ir.Scope
	files        struct{ input, output *ir.Var }
}

// HandleRule is a compiler's idea of an unsafe use of a handle.
type HandleRule uint8

// The handle rules.
const (
	NoHandleChecks HandleRule = iota
	LisaHandleChecks
	MPWHandleChecks
)

var commonBuiltins = map[string]ir.BuiltinOp{
	"New": ir.New, "Mark": ir.Mark, "Release": ir.Release, "MemAvail": ir.MemAvail, "HeapResult": ir.HeapResult,
	"Read": ir.Read, "ReadLn": ir.ReadLn, "Write": ir.Write, "WriteLn": ir.WriteLn, "Page": ir.Page,
	"EOF": ir.EOF, "EOLn": ir.EOLn, "Get": ir.Get, "Put": ir.Put, "Reset": ir.Reset, "Rewrite": ir.Rewrite,
	"Close": ir.Close, "Seek": ir.Seek, "BlockRead": ir.BlockRead, "BlockWrite": ir.BlockWrite,
	"IOResult": ir.IOResult, "Length": ir.Length, "Pos": ir.Pos, "Concat": ir.Concat, "Copy": ir.Copy,
	"Delete": ir.Delete, "Insert": ir.Insert, "MoveLeft": ir.MoveLeft, "MoveRight": ir.MoveRight,
	"FillChar": ir.FillChar, "ScanEq": ir.ScanEq, "ScanNe": ir.ScanNe, "Abs": ir.Abs, "Sqr": ir.Sqr,
	"Sqrt": ir.Sqrt, "Sin": ir.Sin, "Cos": ir.Cos, "Arctan": ir.Arctan, "Exp": ir.Exp, "Ln": ir.Ln,
	"Round": ir.Round, "Trunc": ir.Trunc, "Odd": ir.Odd, "Chr": ir.Chr, "Ord": ir.Ord, "Ord4": ir.Ord4,
	"Pred": ir.Pred, "Succ": ir.Succ, "Pointer": ir.ToPointer, "SizeOf": ir.SizeOf, "Halt": ir.Halt,
	"Exit": ir.ExitRoutine,
}

// Universe returns the scope of the predeclared names.
func (r *Rules) Universe() *ir.Scope {
	r.universeOnce.Do(r.predeclare)
	return r.universe
}

func (r *Rules) predeclare() {
	r.universe = &ir.Scope{Names: map[string]ir.Symbol{}}
	named := func(text string) ir.Declaration {
		return ir.Declaration{Name: ir.Ident{Text: text, Key: r.Dialect.Key(text)}}
	}
	add := func(symbol ir.Symbol) { r.universe.Names[symbol.Declared().Name.Key] = symbol }

	builtins := maps.Clone(commonBuiltins)
	maps.Copy(builtins, r.Builtins)
	for name, op := range builtins {
		add(&ir.Builtin{Declaration: named(name), Op: op})
	}
	types := map[string]ir.Type{"INTEGER": ir.Integer, "LONGINT": ir.Longint, "REAL": ir.Real,
		"CHAR": ir.Char, "BOOLEAN": ir.Boolean, "TEXT": ir.Text, "INTERACTIVE": ir.Interactive}
	maps.Copy(types, r.Types)
	if r.RootClass != "" {
		types[r.RootClass] = &ir.Class{Named: ir.Named{Name: named(r.RootClass).Name},
			TagBytes: r.TagBytes, InstanceBytes: r.TagBytes}
	}
	for name, t := range types {
		add(&ir.TypeName{Declaration: named(name), Type: t})
	}
	constants := map[string]ir.Const{"MAXINT": {Type: ir.Integer, Value: ir.Value{Int: ir.Integer.High}},
		"FALSE": {Type: ir.Boolean}, "TRUE": {Type: ir.Boolean, Value: ir.Value{Int: 1}}}
	maps.Copy(constants, r.Constants)
	for name, constant := range constants {
		constant.Declaration = named(name)
		add(&constant)
	}
	r.files.input = &ir.Var{Declaration: named("INPUT"), Type: ir.Text}
	r.files.output = &ir.Var{Declaration: named("OUTPUT"), Type: ir.Text}
	add(r.files.input)
	add(r.files.output)
}
