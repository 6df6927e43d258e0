package rewrite_test

import (
	"fmt"
	"log"

	"lisaport/rewrite"
)

func ExampleConvert() {
	result, err := rewrite.Convert(rewrite.Options{Paths: []string{"../corpus/example"}, Verify: true})
	if err != nil {
		log.Fatal(err)
	}
	// result.Write(folder) would store the files.
	for _, root := range result.Roots {
		fmt.Println(root.Name, "verified:", root.Verified)
	}
	main := result.Files[0]
	first := main.Edits[0]
	fmt.Printf("%s: %s -> %s (%s)\n", main.NewPath, first.Old.Text(), main.Text[first.NewStart:first.NewEnd], first.Rule)
	// Output:
	// Sketch verified: true
	// UCanvas verified: true
	// UCommands verified: true
	// UList verified: true
	// UShapes verified: true
	// Main.p: UObject -> UObject.p (file-reference)
}
