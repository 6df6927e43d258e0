package objpascal

import (
	_ "embed"
	"math"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/internal/parsers"
)

// UObject is the source of the unit that a project gets if it uses UObject
// and has none. It is the twin of the one in package clascal.
//
//go:embed units/UObject.p
var UObject string

// ULisa and ULisaRoot are the sources of the units that stand in for what Lisa
// Pascal predeclares and MPW Pascal lacks.
var (
	//go:embed units/ULisa.p
	ULisa string
	//go:embed units/ULisaRoot.p
	ULisaRoot string
)

var mpwRules, reportRules = newRules(false), newRules(true)

// Rules returns the rules of MPW Pascal with the Macintosh memo's additions,
// or if strict is set, those that hold the object features to the Report.
func Rules(strict bool) *check.Rules {
	if strict {
		return reportRules
	}
	return mpwRules
}

func newRules(strict bool) *check.Rules {
	rules := &check.Rules{
		Dialect: ir.ObjectPascal,
		Builtins: map[string]ir.BuiltinOp{
			"Dispose": ir.Dispose, "Member": ir.Member, "Open": ir.Open, "Pack": ir.Pack, "Unpack": ir.Unpack,
			"ByteRead": ir.ByteRead, "ByteWrite": ir.ByteWrite, "Leave": ir.Leave, "Cycle": ir.Cycle,
			"BAND": ir.BitAnd, "BOR": ir.BitOr, "BXOR": ir.BitXor, "BNOT": ir.BitNot, "BSL": ir.ShiftLeft,
			"BSR": ir.ShiftRight, "BROTL": ir.RotateLeft, "BROTR": ir.RotateRight, "BTST": ir.BitTest,
			"BSET": ir.BitSet, "BCLR": ir.BitClear, "HiWrd": ir.HighWord, "LoWrd": ir.LowWord,
		},
		Types: map[string]ir.Type{"SINGLE": ir.Real, "DOUBLE": ir.Double, "EXTENDED": ir.Extended,
			"COMP": ir.Comp, "COMPUTATIONAL": ir.Comp},
		Constants: map[string]ir.Const{"MAXLONGINT": {Type: ir.Longint, Value: ir.Value{Int: ir.Longint.High}},
			"PI": {Type: ir.Real, Value: ir.Value{Real: math.Pi}}, "INF": {Type: ir.Real, Value: ir.Value{Real: math.Inf(1)}},
			"MAXCOMP":     {Type: ir.Extended, Value: ir.Value{Real: math.MaxInt64}},
			"MINNORMREAL": {Type: ir.Extended, Value: ir.Value{Real: 0x1p-126}}, "MINNORMDOUBLE": {Type: ir.Extended, Value: ir.Value{Real: 0x1p-1022}},
			// The time of the compilation is always the Macintosh's epoch, so that builds repeat.
			"COMPSECS": {Type: ir.Longint}, "COMPDATE": text("1/1/04"), "COMPTIME": text("12:00:00 AM")},
		Markers: []ir.MarkerKind{ir.MarkOverride},
		Hints: map[string]string{"inclass": "the Report calls it Member", "isclass": "Object Pascal calls it Member",
			"supersel": "Object Pascal writes INHERITED before the method", "thisclas": "Object Pascal writes POINTER(T)",
			"inherite": "INHERITED needs the name of a method after it"},
		TagBytes:      2,
		MaxSetElement: 2039,
		ImplicitSelf:  true,
		Standard:      strict,
	}
	if strict {
		rules.Reserved = []string{"object", "inherited"}
		return rules
	}
	rules.Handles = check.MPWHandleChecks
	rules.Builtins["InClass"], rules.Builtins["NewObject"], rules.Builtins["DisposeObject"] = ir.Member, ir.New, ir.Dispose
	return rules
}

func text(value string) ir.Const {
	return ir.Const{Type: &ir.String{Max: len(value)}, Value: ir.Value{Bytes: value}}
}

// CheckUnit parses and checks a unit that includes nothing. It asks use for the
// units that its interface names.
func CheckUnit(file *source.File, use func(name string) *ir.Interface) (*ir.Module, source.Diagnostics) {
	text := scan.NewPreprocessor(scan.Lex(file), scan.NewEnvironment(ir.ObjectPascal, scan.Setting{}), nil)
	head, rest := text.Head(), text.Rest()
	parser, config := parsers.Get(ir.ObjectPascal, NewParser), check.Config{Rules: mpwRules}
	unit, diagnostics := parser.Interface(head)
	module, more := parser.Implementation(rest)
	parsers.Put(ir.ObjectPascal, parser)
	module.Interface = unit
	for _, used := range unit.Uses {
		used.Unit = use(used.Name.Text)
	}
	for _, list := range []source.Diagnostics{head.Diagnostics, rest.Diagnostics, more, check.Interface(unit, config), check.Module(module, config)} {
		diagnostics = append(diagnostics, list...)
	}
	return module, diagnostics
}
