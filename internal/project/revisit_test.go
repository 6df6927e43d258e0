package project

import (
	"path/filepath"
	"reflect"
	"testing"

	"lisaport/grammar/scan"
)

const switched = `PROGRAM Switched;
TYPE Cell = RECORD CASE BOOLEAN OF TRUE: (n: {$IFC wide} LONGINT {$ELSEC} INTEGER {$ENDC}); FALSE: (s: STRING[(3)]) END;
CONST Size = {$IFC wide} 70000 {$ELSEC} 7 {$ENDC};
VAR cells: ARRAY [1..Size] OF Cell;
FUNCTION Sum(VAR c: Cell): LONGINT;
    LABEL 9;
    VAR i: 0..Size;
BEGIN
    Sum := (1);
    {$IFC wide} {$R-} {$ENDC}
    WITH c DO FOR i := 1 TO Size DO IF i IN [1, 2..4] THEN GOTO 9 ELSE n := n + cells[i].n * -Size;
    CASE c.n OF 1, Size: WriteLn(c.n:Size) END;
    {$IFC wide} IF c.n > 0 THEN Sum := 2 {$ELSEC} IF c.n > 0 THEN Sum := 3 {$ENDC} ELSE Sum := 4;
    IF c.n = 1 THEN Sum := 5 {$IFC wide} ELSE Sum := 6 {$ENDC};
9: END;
BEGIN WriteLn(Sum(cells[1])) END.`

// What a memo shares between settings must leave no trace in an analysis.
func TestRevisitingChangesNothing(t *testing.T) {
	projects := []*Project{files{"Main.p": switched}.open(t, Options{RecordRefs: true})}
	folders, _ := filepath.Glob("../../corpus/*/*") // the pattern is well formed
	for _, folder := range folders {
		if p, err := Open(Options{Paths: []string{folder}, RecordRefs: true}); err == nil {
			projects = append(projects, p)
		}
	}
	revisited := 0
	for _, p := range projects {
		for _, root := range p.Roots {
			var settings []scan.Setting
			p.Explore(root, func(a *Analysis) { settings = append(settings, a.Setting) })
			if len(settings) < 2 {
				continue
			}
			revisited++
			var shared []*Analysis
			done := root.Revisit()
			for _, setting := range append(settings, settings...) {
				shared = append(shared, p.AnalyseUnder(root, setting))
			}
			done()
			for _, a := range shared {
				if alone := p.AnalyseUnder(root, a.Setting); !reflect.DeepEqual(a.Module, alone.Module) || !reflect.DeepEqual(a.Diagnostics, alone.Diagnostics) {
					t.Errorf("%s under %v differs when it is revisited", root.File.Path, a.Setting.Values)
				}
			}
		}
	}
	if revisited < 3 {
		t.Fatalf("only %d roots have several settings", revisited)
	}
}

func TestReadingKeys(t *testing.T) {
	p := files{"Main.p": switched}.open(t, Options{})
	key := func(values map[string]int32) ReadingKey {
		return p.Read(p.Roots[0], scan.Setting{Values: values}).Key()
	}
	if key(map[string]int32{"wide": 1}) == key(map[string]int32{"wide": 0}) {
		t.Error("settings that choose other text have one key")
	}
	if key(map[string]int32{"wide": 1}) != key(map[string]int32{"wide": 1, "unused": 1}) {
		t.Error("a variable that nothing tests changes the key")
	}
}
