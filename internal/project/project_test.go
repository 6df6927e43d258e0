package project

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lisaport/grammar/ir"
)

// files maps paths to texts.
type files map[string]string

func (f files) open(t *testing.T, options Options) *Project {
	t.Helper()
	options.Overlay = map[string][]byte{}
	for path, text := range f {
		options.Overlay[path] = []byte(text)
	}
	if options.Paths == nil {
		options.Paths = []string{"."}
	}
	p, err := Open(options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func rootAt(t *testing.T, p *Project, path string) *Root {
	t.Helper()
	i := slices.IndexFunc(p.Roots, func(r *Root) bool { return r.File.Path == path })
	if i < 0 {
		t.Fatalf("%s is no root", path)
	}
	return p.Roots[i]
}

func unit(name, declarations string) string {
	return "UNIT " + name + "; INTERFACE " + declarations + " IMPLEMENTATION END."
}

func program(declarations string) string { return "PROGRAM Main; " + declarations + " BEGIN END." }

// reached returns the files that a root's USES and $I lead to.
func reached(p *Project, root *Root) string {
	var paths []string
	for _, stream := range p.Analyse(root).Streams {
		for _, use := range stream.Uses {
			if use.Unit != nil {
				paths = append(paths, p.RootOf(use.Unit).File.Path)
			}
		}
		for _, inclusion := range stream.Includes {
			if inclusion.Text != nil {
				paths = append(paths, inclusion.Text.File.Path)
			}
		}
	}
	return strings.Join(paths, " ")
}

func TestFindingUnitsAndIncludes(t *testing.T) {
	tree := files{
		"lib/odd-name.TEXT.unix.txt": unit("Graphics2D", ""),
		"app/one.text":               unit("Twice", ""),
		"app/lib-two.text":           unit("Twice", ""),
		"far/three.text":             unit("Twice", ""),
		"lib/old.text":               unit("Versions", "CONST old = 1;"),
		"lib/recent.text":            unit("Versions", "CONST recent = 1;"),
		"lib/LIB-Part.TEXT.unix.txt": "",
		"app/near.text":              "",
		"far/near.text":              "",
		"app/sub/deep.p":             "",
		"app/app-local.text":         "",
	}
	for declarations, want := range map[string]string{
		"USES {$U wrong.obj} GraphicsAnything;":     "lib/odd-name.TEXT.unix.txt",
		"USES {$U lib/two.obj} Twice;":              "app/lib-two.text",
		"USES {$U one} Twice;":                      "app/one.text",
		"USES Versions; CONST c = old;":             "lib/old.text",
		"USES {$U old} Versions; CONST c = recent;": "lib/recent.text",
		"USES UObject;":                             "<bundled>/UObject.text",
		"USES Nothing; {$I nothing}":                "",
		"{$I lib/part}":                             "lib/LIB-Part.TEXT.unix.txt",
		"{$I NEAR}":                                 "app/near.text",
		"{$I ../far/near.text}":                     "far/near.text",
		"{$I :sub:deep.p}":                          "app/sub/deep.p",
		"{$I l:local.text}":                         "app/app-local.text",
	} {
		tree["app/main.text"] = program(declarations)
		p := tree.open(t, Options{})
		if got := reached(p, rootAt(t, p, "app/main.text")); got != want {
			t.Errorf("%s leads to %q, want %q", declarations, got, want)
		}
	}
}

func TestOwnUObjectWinsAndMacAppsIsAbsent(t *testing.T) {
	p := files{"a/Main.text": program("USES UObject;"), "a/kit.text": unit("UObject", "")}.open(t, Options{})
	if got := reached(p, rootAt(t, p, "a/Main.text")); got != "a/kit.text" {
		t.Errorf("UObject is %q", got)
	}
	p = files{"Main.p": program("USES UObject, UMacApp;")}.open(t, Options{})
	if got := reached(p, p.Roots[0]); got != "" {
		t.Errorf("beside MacApp, UObject is %q", got)
	}
}

func TestWhatIsARoot(t *testing.T) {
	page := func(text string) string { return text + strings.Repeat("\x00", 1024-len(text)) }
	p := files{
		"src/same.TEXT": page("\x01") + page(unit("Same", "")+"\r"), "src/same.TEXT.unix.txt": unit("Same", "") + "\n\xff",
		"src/edited.TEXT": page("\x01") + page(unit("Edited", "CONST a = 1;")), "src/edited.TEXT.unix.txt": unit("Edited", "USES Library;"),
		"src/raw.TEXT": page("\x01") + page(program("")),
		"src/asm.text": "  .PROC Move\n  RTS\n  .END", "src/notes.text": "Program listings follow.", "src/part.text": "PROCEDURE P; BEGIN END;",
		"src/backup.bak": program(""), "lib/library.text": unit("Library", ""),
	}.open(t, Options{Paths: []string{"src"}, Libraries: []string{"lib"}})
	var got []string
	for _, outcome := range p.Check() {
		got = append(got, fmt.Sprint(outcome.Root.File.Rel, " ", outcome.Status))
		for _, d := range outcome.Diagnostics {
			got = append(got, string(d.Code))
		}
	}
	want := []string{"edited.TEXT.unix.txt ok", "twin-differs", "raw.TEXT ok", "same.TEXT.unix.txt ok"}
	if !slices.Equal(got, want) || len(p.Diagnostics) > 0 {
		t.Errorf("got %q and %v, want %q", got, p.Diagnostics, want)
	}
}

func TestVariablesFlow(t *testing.T) {
	const needsOne = "{$IFC v} CONST one = 1; {$ENDC} CONST needs = one;"
	for _, test := range []struct {
		name, suffix, used, main string
		defines                  map[string]int32
	}{
		{"from an interface", ".text", unit("U", "{$SETC v := TRUE}"), "{$SETC v := FALSE} USES U; " + needsOne, nil},
		{"into an interface", ".text", unit("U", "{$IFC v} CONST one = 1; {$ENDC}"), "{$SETC v := TRUE} USES U; CONST needs = one;", nil},
		{"not from an implementation", ".p", "UNIT U; INTERFACE IMPLEMENTATION {$SETC v := FALSE} END.", "{$SETC v := TRUE} USES U; " + needsOne, nil},
		{"not from above UNIT on the Lisa", ".text", "{$SETC v := FALSE}" + unit("U", ""), "{$SETC v := TRUE} USES U; " + needsOne, nil},
		{"unless nothing else sets it", ".text", "{$SETC v := TRUE}" + unit("U", ""), "USES U; " + needsOne, nil},
		{"from above UNIT in MPW", ".p", "{$SETC v := TRUE}" + unit("U", ""), "{$SETC v := FALSE} USES U; " + needsOne, nil},
		{"within a USES", ".text", unit("U", "{$SETC v := FALSE}"), "{$SETC v := TRUE} USES U {$IFC v}, Nothing {$ENDC};", nil},
		{"-D wins", ".text", unit("U", "{$SETC v := FALSE}"), "USES U; " + needsOne, map[string]int32{"v": 1}},
	} {
		p := files{"U" + test.suffix: test.used, "Main" + test.suffix: program(test.main)}.open(t, Options{Defines: test.defines})
		if a := p.Analyse(rootAt(t, p, "Main"+test.suffix)); len(a.Diagnostics) > 0 {
			t.Errorf("%s: %v", test.name, a.Diagnostics)
		}
	}
}

func TestEqualReadingsAreShared(t *testing.T) {
	user := func(value string) string { return program("{$SETC v := " + value + "} USES U;") }
	p := files{"U.text": unit("U", "{$IFC v} CONST c = 1; {$ENDC}"), "a.text": user("1"), "b.text": user("3"), "c.text": user("0")}.open(t, Options{})
	seenBy := func(path string) *ir.Interface { return p.Analyse(rootAt(t, p, path)).Module.Uses[0].Unit }
	if a, b, c := seenBy("a.text"), seenBy("b.text"), seenBy("c.text"); a != b || a == c {
		t.Errorf("the readings are %p, %p and %p; want only the first two equal", a, b, c)
	}
}

func TestProgramLoadsEachUnitOnceAndInOrder(t *testing.T) {
	p := files{"Main.p": program("USES B, A;"), "A.p": unit("A", ""), "B.p": unit("B", "USES A;")}.open(t, Options{})
	root, err := p.Main()
	if err != nil {
		t.Fatal(err)
	}
	whole, diagnostics := p.Program(root)
	var names []string
	for _, module := range whole.Modules {
		names = append(names, module.Name.Text)
	}
	if got := strings.Join(names, " "); got != "A B Main" || len(diagnostics) > 0 || whole.Root().Uses[1].Unit != whole.Modules[0].Interface {
		t.Errorf("got %s, %v", got, diagnostics)
	}
}

func TestDialectDetection(t *testing.T) {
	class := func(parent, methods string) string {
		return unit("U", "TYPE T = SUBCLASS OF "+parent+" "+methods+" END;")
	}
	for _, test := range []struct {
		path, text string
		want       ir.Dialect
	}{
		{"U.text", unit("U", ""), ir.Clascal},
		{"U.p", unit("U", ""), ir.ObjectPascal},
		{"U.text", unit("U", "TYPE T = OBJECT (P) END;"), ir.ObjectPascal},
		{"U.text", unit("U", "TYPE T = object; { SUBCLASS OF }"), ir.Clascal},
		{"U.pas", class("NIL", "FUNCTION T.CREATE: T;"), ir.Clascal},
		{"U.text", class("P", "FUNCTION New: T; FUNCTION CREATE: T;"), ir.Clascal},
		{"U.text", class("Object", "FUNCTION create: T; FUNCTION new: T;"), ir.Clascal83},
		{"U.text", class("P", "FUNCTION new: T;"), ir.Clascal83},
	} {
		main := "Main" + test.path[1:]
		p := files{test.path: test.text, main: program("USES U;")}.open(t, Options{})
		for _, root := range p.Roots {
			if root.Dialect() != test.want {
				t.Errorf("beside %s, %s is %s, want %s", test.text, root.File.Path, root.Dialect(), test.want)
			}
		}
	}
	if p := (files{"U.p": unit("U", "")}).open(t, Options{Dialect: ir.Clascal83}); p.Roots[0].Dialect() != ir.Clascal83 {
		t.Error("the option did not win")
	}
}

func TestExploreActivatesEveryBranch(t *testing.T) {
	p := files{"Main.text": `PROGRAM Main; {$SETC debug := FALSE, trace := debug, level := 1}
		CONST
		{$IFC debug} a = 1; {$IFC trace} b = a; {$ENDC} {$ELSEC} c = 1; {$ENDC}
		{$IFC level > 4} d = 1; {$ENDC}
		{$IFC FALSE} e = 1; {$ENDC}
		{$IFC debug} {$ELSEC} {$IFC debug} f = 1; {$ENDC} {$ENDC}
		{$IFC draft} this is prose {$ENDC}
		z = 0;
		BEGIN END.`}.open(t, Options{Defines: map[string]int32{"draft": 0}})
	var names []string
	left := p.Explore(p.Roots[0], func(a *Analysis) {
		for name := range a.Module.Scope.Names {
			names = append(names, name)
		}
		if a.Diagnostics.HasErrors() {
			t.Errorf("under %v: %v", a.Setting.Values, a.Diagnostics)
		}
	})
	slices.Sort(names)
	if got := strings.Join(slices.Compact(names), ""); got != "abcdefz" {
		t.Errorf("saw the constants %s", got)
	}
	if len(left) != 1 || left[0].Span.Text() != "{$IFC draft}" {
		t.Errorf("left %v, want only the prose", left)
	}
}

func TestAPanicCostsOneRoot(t *testing.T) {
	p := files{"a.p": program(""), "b.p": program("")}.open(t, Options{})
	outcomes := Each(p.Roots, func(root *Root) Outcome {
		if root == p.Roots[0] {
			panic("on purpose")
		}
		return p.Analyse(root).Outcome()
	}, Crashed)
	if outcomes[0].Diagnostics[0].Code != "internal" || outcomes[1].Status != OK {
		t.Errorf("got %v", outcomes)
	}
}
