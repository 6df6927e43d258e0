package toclascal

// The units that the forward direction supplied are not converted. UObject.p and
// UMPW.p give way to their Clascal twins, whose names their users take on
// again, and ULisa to the routines that the Lisa predeclares.
//
//	GlobalFree(box)                 Free(box)
//	FillBytes(@rec, n, CHR(0))      FillChar(rec, n, CHR(0))

import (
	"slices"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
	"lisaport/rewrite/internal/edit"
	"lisaport/rewrite/internal/engine"
)

var suppliedUnit = &edit.Rule{Name: "supplied-unit", Reason: "This stood in for what Clascal has by itself."}

// twinOf returns the text of the supplied unit that a file is, up to names, or nil.
func (d *direction) twinOf(file *source.File) *scan.Text {
	known, ok := d.twins.Load(file)
	if !ok {
		known, _ = d.twins.LoadOrStore(file, d.findTwin(file))
	}
	return known.(*scan.Text)
}

func (d *direction) findTwin(file *source.File) *scan.Text {
	own := d.project.FileOf(file)
	if own == nil || own.Root() == nil {
		return nil
	}
	for _, unit := range d.project.BundledUnits() {
		if unit.Name != "ULisaRoot" && unit.Name == own.Root().Name && !unit.Dialect().IsClascal() && own.Text().Resembles(unit.File.Text()) {
			return unit.File.Text()
		}
	}
	return nil
}

// clascalSpellings holds the names that only the Object Pascal twin spells otherwise.
var clascalSpellings = map[string]string{"itsHeap": "heap", "anObject": "object"}

// standardName returns what Clascal calls a name that a supplied unit declares, or "".
func (d *direction) standardName(declared source.Span) string {
	if declared.File == nil {
		return ""
	}
	twin := d.twinOf(declared.File)
	if twin == nil {
		return ""
	}
	word := twin.Word(d.project.FileOf(declared.File).Text().Search(declared.Start)).Text
	if other := clascalSpellings[word]; other != "" {
		return other
	}
	return word
}

func (r *rules) restoreTwin() {
	unit := r.Analyses[0].Module.Interface
	if r.listing.twin = true; r.Root.Name == "ULisa" {
		r.Later(func(c *engine.Conversion) { c.Omit(r.Root.File) })
		return
	}
	text := strings.ReplaceAll(r.shared.support.named(r.Root.Name).Text(nil), "\n", r.home.LineEnd())
	r.Edits.Replace(suppliedUnit, source.Span{File: r.home, End: int32(len(r.home.Text))}, edit.Literal(text))
	for _, ref := range unit.Refs {
		declared, standard := ref.Name.Span, r.shared.standardName(ref.Name.Span)
		switch {
		case ref.Kind != ir.Declares:
		case standard == "CreateTObject":
			root := &class{owner: r, variants: []variant{{name: unit.Classes[0].Name}}, constructed: true, padded: true, aloof: true}
			r.Share(func() { r.shared.constructors[declared], r.shared.classes[root.name().Span] = root, root })
		case standard != ref.Name.Text:
			r.Later(func(c *engine.Conversion) { c.Names.Respell(suppliedUnit, declared, standard) })
		}
	}
}

// lisaRoutines gives the predeclared name of each routine of ULisa that takes an address.
var lisaRoutines = map[string]string{"FillBytes": "FillChar", "ScanEqBytes": "ScanEq", "ScanNeBytes": "ScanNe",
	"UnitRead": "UnitRead", "UnitWrite": "UnitWrite", "UnitStatus": "UnitStatus"}

func (r *rules) isLisaRoutine(call *ir.Call) bool {
	return call.Routine != nil && call.Routine.Unit == "ULisa" && r.shared.standardName(call.Routine.Name.Span) != ""
}

func (r *rules) restoreLisaRoutine(at site, call *ir.Call) {
	predeclared := lisaRoutines[r.shared.standardName(call.Routine.Name.Span)]
	if predeclared == "" {
		return
	}
	r.Edits.Replace(suppliedUnit, call.Name.Span, edit.Literal(predeclared))
	r.need(at.scope, predeclared)
	arg := call.Args[slices.IndexFunc(call.Routine.Params, func(p *ir.Var) bool { return p.Univ })]
	if address, ok := arg.(*ir.AddressOf); ok {
		r.Edits.Replace(suppliedUnit, r.PreviousCode(address.X.At().Span))
	} else {
		r.Edits.Wrap(suppliedUnit, arg.At().Span, edit.Code("%s(", r.fromMPW(at.scope, "PMaxString")), edit.Code(")^"))
	}
}
