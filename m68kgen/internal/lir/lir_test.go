package lir

import (
	"strings"
	"testing"
)

func TestPrint(t *testing.T) {
	var m Module
	b := NewBuilder(m.NewFunc("Pick", Signature{Params: []Type{I16}, Result: I16}))
	table := m.NewGlobal("Pick", 20)
	b.CheckRange(b.Param(0), 1, 10, 1)
	b.Return(b.Load(I16, b.Index(b.Addr(table), b.Param(0), 1, 10, 2), nil))
	b.Set(table, b.Const(I16, 1)) // unreachable
	if err := Validate(&m); err != nil {
		t.Fatal(err)
	}
	const want = `var Pick.2 20
func Pick fast [i16] i16
b0: []
  jump b1
b1: [b0]
  v0 i16 = param [0]
  checkrange v0 [1 10]
  v4 ptr = add &Pick.2 #-2
  v5 ptr = index v4 v0 [2 20]
  v6 i16 = load v5
  return v6
`
	if got := m.String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestValidateRefuses(t *testing.T) {
	for want, build := range map[string]func(*Builder){
		"no ending":         func(*Builder) {},
		"width of operands": func(b *Builder) { b.Binary(Add, b.Param(0), b.Const(I32, 1)) },
		"result does not":   func(b *Builder) { b.Return(b.Param(0)) },
		"another routine":   func(b *Builder) { b.Addr(new(Func).NewSlot("x", 2)) },
		"on every path": func(b *Builder) {
			b.Return(nil)
			b.Start(b.Func.NewLanding().Block)
			b.Check(b.Param(0), 1)
		},
		"cases overlap": func(b *Builder) {
			next := b.NewBlock()
			b.Switch(b.Param(0), []Arm{{3, 5, next}, {1, 3, next}}, next)
		},
	} {
		var m Module
		build(NewBuilder(m.NewFunc("P", Signature{Params: []Type{I16}})))
		if err := Validate(&m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
