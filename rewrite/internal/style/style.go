// Package style holds the optional stages that make Object Pascal read as
// Tesler wrote it. Neither changes what a program does. Each rule opens with a
// before and after.
package style

import (
	"lisaport/grammar/ir"
	"lisaport/internal/project"
	"lisaport/objpascal"
	"lisaport/rewrite/internal/engine"
	"lisaport/rewrite/internal/toobjpascal"
)

// stage is what both have in common. The target is the same as the forward
// direction's, but files keep their names.
type stage struct {
	engine.Direction
	// supplied tells the units of lisaport's own, which stay as they are.
	supplied func(*project.File) bool
}

func newStage(supplied func(*project.File) bool) stage { return stage{toobjpascal.New(), supplied} }

func (stage) Converts(dialect ir.Dialect) bool { return dialect == ir.ObjectPascal }

func (stage) Files() engine.FileRules {
	return engine.FileRules{KeepNames: true, Suffix: ".p", Bundled: func(*engine.Conversion, *project.Root) string { return objpascal.UObject }}
}
