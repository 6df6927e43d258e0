package toobjpascal

// The units of lisaport's own that converted code may need.

import (
	"lisaport/grammar/ir"
	"lisaport/objpascal"
	"lisaport/rewrite/internal/engine"
)

// rootObject is the type in ULisaRoot.
const rootObject = "TRootObject"

// lisaExports are the names that come with ULisa.
var lisaExports = []string{"ULisa", "FillBytes", "ScanEqBytes", "ScanNeBytes", "PwrOfTen", "GotoXY", "KeyPress",
	"UnitRead", "UnitWrite", "UnitClear", "UnitStatus", "UnitBusy"}

type supportUnits struct{ lisa, root *engine.Support }

func newSupportUnits() supportUnits {
	fixed := func(name, text string) *engine.Support {
		return &engine.Support{Name: name, Text: func(*engine.Conversion) string { return text }}
	}
	root := fixed("ULisaRoot", objpascal.ULisaRoot)
	root.First = true // MPW needs it before the interfaces that mention it
	return supportUnits{fixed("ULisa", objpascal.ULisa), root}
}

// useSupport lists a unit, and clears the way for the names that it exports.
func (r *rules) useSupport(support *engine.Support, scope *ir.Scope, exports ...string) {
	unit := r.Unit
	r.askOnce(question{about: support.Name}, func(c *engine.Conversion) { c.AddSupport(unit, support) })
	r.need(scope, nil, exports...)
}
