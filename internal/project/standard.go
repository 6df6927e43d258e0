package project

// A conversion writes lisaport's own units beside the code that needs them.
// The next conversion must know those copies, since they reach into objects
// and only their twins in the other dialect can take their place.

import (
	"strings"

	"lisaport/clascal"
)

// Standard reports whether the file is bundled, or is a copy of one of the
// bundled Clascal units.
func (f *File) Standard() bool {
	if f.Origin == Bundled {
		return true
	}
	file, err := f.Source()
	if err != nil || len(file.Text) > 2*len(clascal.UMPW) {
		return false
	}
	text := strings.ReplaceAll(file.Text, file.LineEnd(), "\n")
	return text == clascal.UObject || text == clascal.UMPW
}

// UMPWTwin returns unit UMPW in Object Pascal, where a class is the size of an
// instance times 65536 plus its tag.
func UMPWTwin() string {
	return strings.Replace(clascal.UMPW, "FUNCTION NewInstance; EXTERNAL;", `FUNCTION NewHandle(size: LONGINT): LONGINT; EXTERNAL;

FUNCTION NewInstance(itsClass: UNIV LONGINT): LONGINT;
    TYPE Tag = ^INTEGER;
    VAR instance: ^Tag;
BEGIN
    instance := POINTER(NewHandle(HiWrd(itsClass)));
    IF instance <> NIL THEN
        instance^^ := LoWrd(itsClass);
    NewInstance := ORD4(instance);
END;
`, 1)
}
