package engine

// A direction may add files that are made of the user's text, and drop those
// whose text has gone elsewhere.

import (
	"path"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite/internal/edit"
)

// annex is a new unit that takes over declarations of a root.
type annex struct {
	path    string
	library bool
	// model is the file whose form and keyword case it shares.
	model *source.File
}

// AddAnnex writes a new unit beside a root.
func (c *Conversion) AddAnnex(u *Unit, rule *edit.Rule, name string, text edit.Text) {
	model, beside := u.Root.File.Text().File, c.outputs[u.Root.File]
	file := &source.File{Path: name, Text: model.LineEnd(), Form: model.Form}
	c.annexes.Ensure(file, annex{path.Join(path.Dir(beside.Path), name+c.direction.Files().Suffix), beside.Library, model})
	c.Edits.Replace(rule, source.Span{File: file, End: int32(len(file.Text))}, text)
}

func (c *Conversion) modelOf(file *source.File) *source.File {
	if model := c.annexes.Get(file).model; model != nil {
		return model
	}
	return file
}

// Omit leaves a file out of the result.
func (c *Conversion) Omit(file *project.File) {
	if out := c.outputs[file]; out != nil {
		out.omitted = true
	}
}

// UnitReference returns what $U says to lead from one root to another.
func (c *Conversion) UnitReference(from *Unit, unit *project.Root) edit.Text {
	reference, _ := c.unitFile(from, unit, nil)
	return fileName(source.Span{File: from.Root.File.Text().File}, reference)
}
