package diff_test

import (
	"log"
	"os"

	"lisaport/rewrite/diff"
)

func ExampleSideBySide() {
	files := []diff.File{{
		OldPath: "shapes/UBox.text",
		NewPath: "shapes/UBox.p",
		Old:     []byte("TBox = SUBCLASS OF TShape\n  side: INTEGER;\n  FUNCTION CREATE(side: INTEGER): TBox;\n  PROCEDURE TBox.Draw;\nEND;\n"),
		New:     []byte("TBox = OBJECT (TShape)\n  side: INTEGER;\n  PROCEDURE Draw; OVERRIDE;\nEND;\n"),
	}}
	if err := diff.SideBySide(os.Stdout, files, diff.Options{Width: 71}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// shapes/{UBox.text => UBox.p}
	// ───────────────────────────────────────────────────────────────────────
	// 1 - TBox = SUBCLASS OF TShape      │ 1 + TBox = OBJECT (TShape)
	//            ^^^^^^^^^^^             │            ^^^^^^^^      ^
	// 2     side: INTEGER;               │ 2     side: INTEGER;
	// 3 -   FUNCTION CREATE(side:        │
	//   - INTEGER): TBox;                │
	// 4 -   PROCEDURE TBox.Draw;         │ 3 +   PROCEDURE Draw; OVERRIDE;
	//                 ^^^^^              │                      ^^^^^^^^^^
	// 5   END;                           │ 4   END;
}
