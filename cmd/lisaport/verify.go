package main

import (
	"fmt"
	"slices"

	"lisaport/internal/project"
	"lisaport/rewrite"
)

type verifyCommand struct {
	sourceFlags
	JSON      bool   `help:"Print the roots and diagnostics as one JSON document."`
	Original  string `arg:"" help:"A file or folder. --dialect and --encoding describe this side."`
	Converted string `arg:"" help:"The file or folder that should mean the same."`
}

func (c *verifyCommand) Run(std *streams) error {
	before, after := c.options(c.Original), c.options(c.Converted)
	before.Exclude, after.Exclude, after.Dialect = c.Converted, c.Original, 0
	original, err := project.Open(before)
	if err != nil {
		return err
	}
	converted, err := project.Open(after)
	if err != nil {
		return err
	}
	verdicts, strays := rewrite.Verify(original, converted)
	r := report{diagnostics: slices.Concat(original.Diagnostics, converted.Diagnostics, strays)}
	for _, verdict := range verdicts {
		r.add(verdict.Outcome, verdict.Verified)
	}
	return r.finish(std, c.JSON, proofSummary(verdicts))
}

// proofSummary counts the roots by their verdict.
func proofSummary(verdicts []rewrite.Verdict) string {
	verified, differing := 0, 0
	for _, verdict := range verdicts {
		if verdict.Verified {
			verified++
		} else if verdict.Differs {
			differing++
		}
	}
	summary := fmt.Sprintf("%d of %s verified", verified, count(len(verdicts), "root"))
	if differing > 0 {
		summary += fmt.Sprintf(", %d not the same", differing)
	}
	if open := len(verdicts) - verified - differing; open > 0 {
		summary += fmt.Sprintf(", %d compared only in part, for errors or absent units", open)
	}
	return summary + "\n"
}
