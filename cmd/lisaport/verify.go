package main

import (
	"fmt"
	"slices"

	"lisaport/rewrite"
)

type verifyCommand struct {
	sourceFlags
	JSON      bool   `help:"Print the roots and diagnostics as one JSON document."`
	Original  string `arg:"" help:"A file or folder. --dialect describes this side."`
	Converted string `arg:"" help:"The file or folder that should mean the same."`
}

func (c *verifyCommand) Run(std *streams) error {
	o, bar := c.options(), newProgress(std.err)
	v, err := rewrite.Verify(rewrite.VerifyOptions{Original: c.Original, Converted: c.Converted,
		Libraries: o.Libraries, Defines: o.Defines, Dialect: o.Dialect, Encoding: o.Encoding, Progress: bar.show})
	bar.erase()
	if err != nil {
		return err
	}
	return rootsReport(v.Roots, v.Diagnostics).finish(std, c.JSON, proofSummary(v.Roots))
}

// proofSummary counts the roots by their verdict.
func proofSummary(roots []rewrite.Root) string {
	verified, differing := 0, 0
	for _, root := range roots {
		if root.Verified {
			verified++
		} else if root.Differs {
			differing++
		}
	}
	summary := fmt.Sprintf("%d of %s verified", verified, count(len(roots), "root"))
	if differing > 0 {
		summary += fmt.Sprintf("; %d failed the proof", differing)
	}
	if open := len(roots) - verified - differing; open > 0 {
		summary += fmt.Sprintf("; %d could be compared only in part", open)
	}
	return summary + "\n"
}

// freePascalSummary stands in for proofSummary where the proof cannot read the result.
func freePascalSummary(roots []rewrite.Root) string {
	if slices.ContainsFunc(roots, func(root rewrite.Root) bool { return root.Differs }) {
		return "not verified: the step to Object Pascal failed the proof\n"
	}
	return "not verified: the proof covers the step to Object Pascal, but not the edits for Free Pascal\n"
}
