package tofpc

// Free Pascal's files have no window and are not opened by name, and it reads
// characters and numbers otherwise. Unit UAppleFiles makes up for that.
//
//	f: FILE OF Entry;                   f: RECORD state: FileState; item: Entry END;
//	Reset(f, 'index'); e := f^;         ResetItems(SizeOf(f), f, 'index'); e := f.item;
//	Read(n, c)                          BEGIN n := ReadInteger(Input); c := ReadChar(Input) END

import (
	"slices"
	"strconv"

	"lisaport/grammar/ir"
	"lisaport/rewrite/internal/edit"
)

var appleFile = &edit.Rule{Name: "file-access", Reason: "Free Pascal's files work otherwise, so this goes through unit UAppleFiles."}

func isText(t ir.Type) bool {
	file, ok := t.(*ir.File)
	return !ok || file.Text
}

func (r *rules) convertFileType(t *ir.FileType) {
	state := r.library(filesUnit, "FileState")
	if t.Elem == nil {
		r.Rephrase(appleFile, t.Span, state)
		return
	}
	r.Rephrase(appleFile, t.Span.Before().To(t.Elem.Where().Before()), edit.Code("RECORD %s: %s; %s: ", edit.Literal("state"), state, edit.Literal("item")))
	r.Edits.After(appleFile, t.Span, edit.Code(" END"))
}

func (r *rules) openWindow(e *ir.Deref) {
	if !ir.Is[*ir.File](e.X.Type()) {
		return
	}
	if isText(e.X.Type()) {
		r.call(appleFile, r.library(filesUnit, "Window"), e.X)
	} else {
		r.Edits.Replace(appleFile, r.NextCode(e.X.At().Span), edit.Literal(".item"))
	}
}

func (r *rules) convertFileCall(call *ir.BuiltinCall) {
	if call.Op == ir.IOResult {
		r.switches.Ensure("{$I-}", appleFile)
		return
	}
	file, items := call.Args[0], call.Args[1:]
	switch text := isText(file.Type()); {
	case text && (call.Op == ir.Write || call.Op == ir.WriteLn):
		r.context.printed = call.Span
		for _, item := range items {
			r.formatItem(item)
		}
	case call.Op <= ir.WriteLn:
		if !text || slices.ContainsFunc(items, func(item ir.Expr) bool { return !ir.Is[*ir.String](item.Type()) && !ir.Is[*ir.Opaque](item.Type()) }) {
			r.transferItems(call)
		}
	case !text && ir.Reset <= call.Op && call.Op <= ir.Open:
		name := map[ir.BuiltinOp]string{ir.Reset: "ResetItems", ir.Rewrite: "RewriteItems", ir.Open: "OpenItems"}[call.Op]
		r.Rephrase(appleFile, call.Name.Span.To(r.NextCode(call.Name.Span)),
			edit.Code("%s(%s(%s), ", r.library(filesUnit, name), r.system("SizeOf"), edit.Copy(file.At().Span)))
	}
}

// transferItems makes a statement of each item of a Read, or of a Write on a typed file.
func (r *rules) transferItems(call *ir.BuiltinCall) {
	file := edit.Piece(edit.Copy(call.Args[0].At().Span))
	if call.Args[0].At().Span.Text() == "" {
		file = r.system("Input")
	}
	var statements []edit.Text
	for _, item := range call.Args[1:] {
		statements = append(statements, r.transfer(call, file, item))
	}
	if call.Op == ir.ReadLn {
		statements = append(statements, edit.Code("%s(%s)", edit.Literal(call.Name.Text), file))
	}
	text := edit.Join(statements, "; ")
	if len(statements) > 1 || !isText(call.Args[0].Type()) {
		text = edit.Code("BEGIN %s END", text)
	}
	r.Edits.Replace(appleFile, call.Span, text)
}

func (r *rules) transfer(call *ir.BuiltinCall, file edit.Piece, item ir.Expr) edit.Text {
	variable, window := edit.Copy(item.At().Span), edit.Text{file, edit.Literal(".item")}
	read := func(name string, more edit.Piece) edit.Text {
		return edit.Code("%s := %s(%s%s)", variable, r.library(filesUnit, name), file, more)
	}
	switch t := item.Type(); {
	case call.Op == ir.Write:
		r.convertTo(item, call.Args[0].Type().(*ir.File).Elem)
		return edit.Code("%s := %s; %s(%s)", window, variable, r.library(filesUnit, "Put"), file)
	case !isText(call.Args[0].Type()):
		return edit.Code("%s := %s; %s(%s)", variable, window, r.library(filesUnit, "Get"), file)
	case ir.IsKind(t, ir.CharKind):
		return read("ReadChar", nil)
	case ir.Is[*ir.Ordinal](t):
		return read("ReadInteger", nil)
	case ir.Is[*ir.Float](t):
		return read("ReadReal", nil)
	case ir.Is[*ir.Array](t):
		index := t.(*ir.Array).Index
		return read("ReadChars", edit.Literal(", "+strconv.FormatInt(index.High-index.Low+1, 10)))
	}
	return edit.Code("%s(%s, %s)", r.system("Read"), file, variable)
}

// dropGetAfterSeek removes the Get that fetched the item, as Seek now does.
func (r *rules) dropGetAfterSeek(first, second ir.Stmt) {
	fileOf := func(s ir.Stmt, op ir.BuiltinOp) string {
		if statement, ok := s.(*ir.CallStmt); ok {
			if call, ok := statement.X.(*ir.BuiltinCall); ok && call.Op == op {
				return ir.ObjectPascal.Key(call.Args[0].At().Span.Text())
			}
		}
		return ""
	}
	if file := fileOf(first, ir.Seek); file != "" && file == fileOf(second, ir.Get) {
		r.Edits.Replace(appleFile, second.At().Span, edit.Literal(asComment(second.At().Span.Text())[1:]))
	}
}
