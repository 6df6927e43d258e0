// This file translates the predeclared routines on files.

package lower

import (
	"math"

	"lisaport/grammar/ir"
	"lisaport/m68kgen/internal/lir"
)

// The widths that Write gives to values that state none.
const (
	integerWidth = 8
	booleanWidth = 5
	realWidth    = 12
)

const blockSize = 512

func (f *function) fileStatement(call *ir.BuiltinCall) {
	file, rest := f.place(call.Args[0]), call.Args[1:]
	switch call.Op {
	case ir.Write, ir.WriteLn:
		for _, item := range rest {
			f.writeItem(file, item)
		}
		if call.Op == ir.WriteLn {
			f.library("Writing.WriteLine", file.escape())
		}
	case ir.Read, ir.ReadLn:
		for _, item := range rest {
			f.readItem(file, item)
		}
		if call.Op == ir.ReadLn {
			f.library("Reading.ReadLine", file.escape())
		}
	case ir.Page:
		f.library("Writing.WriteChar", file.escape(), f.word('\f'), f.word(1))
	case ir.Get:
		f.library("Files.GetItem", file.escape())
	case ir.Put:
		f.library("Files.PutItem", file.escape())
	case ir.Reset:
		f.openFile("Files.ResetFile", file, rest)
	case ir.Rewrite:
		f.openFile("Files.RewriteFile", file, rest)
	case ir.Open:
		f.openFile("Files.OpenFile", file, rest)
	case ir.Close:
		option := f.optional(rest, 0, 0)
		f.library("Files.CloseFile", file.escape(), option)
	case ir.Seek:
		index := f.value(rest[0])
		f.library("Files.SeekItem", file.escape(), index)
	}
}

func (f *function) fileFunction(call *ir.BuiltinCall) *lir.Value {
	switch call.Op {
	case ir.IOResult:
		return f.library("Writing.InOutResult")
	case ir.EOF:
		return f.libraryOn("Reading.AtEndOfFile", call.Args, 0)
	case ir.EOLn:
		return f.libraryOn("Reading.AtEndOfLine", call.Args, 0)
	}
	args := f.evaluate(call.Args, 0, 1)
	if len(args) < 4 {
		args = append(args, f.word(-1))
	}
	unit := 1
	if call.Op == ir.BlockRead || call.Op == ir.BlockWrite {
		unit = blockSize
	}
	outward := call.Op == ir.BlockWrite || call.Op == ir.ByteWrite
	return f.library("Files.Transfer", append(args, f.word(unit), f.boolean(outward))...)
}

// optional evaluates an argument that may be left out.
func (f *function) optional(args []ir.Expr, i, otherwise int) *lir.Value {
	if i >= len(args) {
		return f.word(otherwise)
	}
	return f.value(args[i])
}

func (f *function) openFile(routine string, file place, args []ir.Expr) {
	name := f.placeOf(ir.LongestString, f.p.constant(counted("")))
	if len(args) > 0 {
		name = f.withLengthByte(f.text(args[0]))
	}
	itemSize := -1
	if t := file.typ.(*ir.File); t.Text {
		itemSize = 0
	} else if t.Elem != nil {
		itemSize = t.Elem.Size()
	}
	if itemSize > math.MaxInt16 {
		f.p.unsupported(f.span, "the items of a file must be smaller than 32 KB")
	}
	f.library(routine, file.escape(), name.escape(), f.word(itemSize))
}

// window is the buffer variable of a file, which lies within the file's own.
func (f *function) window(file place) place {
	offset := f.library("Reading.WindowOf", file.escape())
	window := file
	window.typ = file.typ.(*ir.File).Elem
	window.address = func() *lir.Value { return f.Index(file.address(), offset, 0, math.MaxInt16, 1) }
	return window
}

func (f *function) writeItem(file place, item ir.Expr) {
	defer f.release(len(f.held))
	if !file.typ.(*ir.File).Text {
		f.assign(f.window(file), nil, item)
		f.library("Files.PutItem", file.escape())
		return
	}
	var format []ir.Expr
	if formatted, ok := item.(*ir.Formatted); ok {
		item, format = formatted.X, []ir.Expr{formatted.Width}
		if formatted.Decimals != nil {
			format = append(format, formatted.Decimals)
		}
	}
	t := item.Type()
	if ir.Is[*ir.String](t) || ir.Is[*ir.Array](t) {
		s := f.textBefore(item, format...)
		width, routine := f.optional(format, 0, 0), "Writing.WriteChars"
		if ir.Is[*ir.String](t) && format != nil {
			routine = "Writing.WriteString"
		}
		f.library(routine, file.escape(), s.chars(), s.length(), width)
		return
	}
	routine, width := "Writing.WriteInteger", integerWidth
	switch {
	case ir.Is[*ir.Float](t):
		routine, width = "Decimals.WriteFloating", realWidth
	case ir.IsKind(t, ir.BooleanKind):
		routine, width = "Writing.WriteBoolean", booleanWidth
	case ir.IsKind(t, ir.CharKind):
		routine, width = "Writing.WriteChar", 1
	}
	args := []*lir.Value{nil, f.value(item), f.optional(format, 0, width)}
	if len(format) == 2 {
		routine, args = "Decimals.WriteFixed", append(args, f.value(format[1]))
	}
	args[0] = file.escape()
	f.library(routine, args...)
}

func (f *function) readItem(file place, item ir.Expr) {
	target, fileType := f.place(item), file.typ.(*ir.File)
	if !fileType.Text {
		f.transfer(target, f.window(file), rangeChecked(item))
		f.library("Files.GetItem", file.escape())
		return
	}
	read := func(routine string, t ir.Type) {
		f.store(target, f.convert(target.typ, f.library(routine, file.escape()), t, rangeChecked(item)))
	}
	switch t := target.typ.(type) {
	case *ir.String:
		f.library("Reading.ReadString", file.escape(), target.escape(), f.word(t.Max))
	case *ir.Array:
		f.library("Reading.ReadChars", file.escape(), target.escape(), f.word(usedBytes(t)))
	case *ir.Float:
		read("Decimals.ReadReal", ir.Real)
	case *ir.Ordinal:
		if t.Kind == ir.CharKind {
			read("Reading.ReadChar", ir.Char)
		} else {
			read("Reading.ReadInteger", ir.Longint)
		}
	}
}

// transfer assigns what one place holds to another of a type that it fits.
func (f *function) transfer(target, source place, checked bool) {
	switch size := target.typ.Size(); {
	case ir.Is[*ir.Set](target.typ):
		f.storeSet(target, f.termAt(source, size))
	case byAddress(target.typ):
		f.copyBytes(target, source, min(size, source.typ.Size()))
	default:
		f.store(target, f.convert(target.typ, f.load(source), source.typ, checked))
	}
}
