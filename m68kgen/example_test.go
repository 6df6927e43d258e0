package m68kgen_test

import (
	"log"
	"os"

	"lisaport/grammar/load"
	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
	"lisaport/objpascal"
)

func ExampleCompile() {
	program, diagnostics, err := load.Program("../corpus/clascal/creation-block-order", load.Options{})
	if program == nil {
		log.Fatal(err, diagnostics)
	}
	output, diagnostics := m68kgen.Compile(program, m68kgen.Options{CheckUnit: objpascal.CheckUnit})
	if output == nil {
		log.Fatal(diagnostics)
	}
	if _, err := emu.Run(output.Bytes, emu.Options{Stdout: os.Stdout}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1    bell
	// 2   tenor
	// 3  treble
	// 4    hand
	// 5    gong
	// 6   carol
	// 7    main
	// peal 1324567 pitch 205
}
