package rewrite_test

import (
	"os"
	"testing"

	"lisaport/rewrite"
)

// TestTree converts the source tree that LISAPORT_TREE names. A root may have
// errors of its own or places that need a hand; one that has neither must not
// fail the proof.
func TestTree(t *testing.T) {
	tree := os.Getenv("LISAPORT_TREE")
	if tree == "" {
		t.Skip("LISAPORT_TREE names no source tree")
	}
	result, err := rewrite.Convert(rewrite.Options{Paths: []string{tree}, Verify: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range result.Diagnostics {
		if d.Code == "internal" {
			t.Error(d)
		}
	}
	verified := 0
	for _, root := range result.Roots {
		if root.Verified {
			verified++
		}
		if root.Differs && !root.Failed && len(result.Flagged) == 0 {
			t.Errorf("%s fails the proof", root.Path)
		}
	}
	if verified == 0 && len(result.Flagged) == 0 {
		t.Error("no root was verified")
	}
	t.Logf("%d roots, %d verified, %d files, %d places flagged", len(result.Roots), verified, len(result.Files), len(result.Flagged))
}
