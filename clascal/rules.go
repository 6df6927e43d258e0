package clascal

import (
	_ "embed"

	"lisaport/grammar/check"
	"lisaport/grammar/ir"
)

// UObject is the source of the unit that a project gets if it uses UObject
// and has none.
//
//go:embed units/UObject.text
var UObject string

// UMPW is the source of the unit that stands in for what MPW Pascal
// predeclares and Lisa Pascal lacks.
//
//go:embed units/UMPW.text
var UMPW string

var rules84, rules83 = newRules(ir.Clascal), newRules(ir.Clascal83)

// Rules returns the rules of ir.Clascal or ir.Clascal83.
func Rules(dialect ir.Dialect) *check.Rules {
	if dialect == ir.Clascal83 {
		return rules83
	}
	return rules84
}

func newRules(dialect ir.Dialect) *check.Rules {
	rules := &check.Rules{
		Dialect: dialect,
		Builtins: map[string]ir.BuiltinOp{
			"InClass": ir.Member, "IsClass": ir.Member, "THISCLASS": ir.ThisClass, "PwrOfTen": ir.PwrOfTen,
			"GotoXY": ir.GotoXY, "KeyPress": ir.KeyPress, "UnitRead": ir.UnitRead, "UnitWrite": ir.UnitWrite,
			"UnitClear": ir.UnitClear, "UnitStatus": ir.UnitStatus, "UnitBusy": ir.UnitBusy,
		},
		Markers: []ir.MarkerKind{ir.MarkAbstract, ir.MarkDefault, ir.MarkOverride},
		Hints: map[string]string{"member": "Clascal calls it InClass", "dispose": "Lisa Pascal has only Mark and Release",
			"leave": "Lisa Pascal leaves a loop with GOTO", "supersel": "only a method has one", "inherite": "write SUPERSELF and a dot before the method"},
		Constructor:   "CREATE",
		TagBytes:      4,
		MaxSetElement: 4087,
		MethodBlocks:  true,
		AssignSelf:    true,
		LisaPascal:    true,
		Handles:       check.LisaHandleChecks,
	}
	if dialect == ir.Clascal83 {
		rules.Markers = []ir.MarkerKind{ir.MarkAbstract, ir.MarkClasswide}
		rules.Constructor, rules.RootClass = "new", "Object"
		rules.AssignSelf, rules.CreationDecls = false, true
	}
	return rules
}
