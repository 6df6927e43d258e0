package main

// The lines that end a run of check, convert or verify.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/rewrite"
)

func (r *report) rootSummary() string {
	counts := map[string]int{}
	for _, root := range r.roots {
		counts[root.Status]++
	}
	return fmt.Sprintf("%s: %d ok, %d partial, %d with errors\n", count(len(r.roots), "root"),
		counts[project.OK.String()], counts[project.Partial.String()], counts[project.Failed.String()])
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func conversionSummary(result *rewrite.Result, folder string) string {
	edits, flagged, total := map[string]int{}, map[string]int{}, 0
	for _, file := range result.Files {
		for _, e := range file.Edits {
			edits[e.Rule]++
		}
		total += len(file.Edits)
	}
	for _, d := range result.Flagged {
		flagged[string(d.Code)]++
	}
	summary := fmt.Sprintf("%s written to %s as %s", count(len(result.Files), "file"), source.Printable(folder), result.Target)
	if result.PassedOver > 0 {
		summary += fmt.Sprintf("; %d passed over, which no program or unit reads", result.PassedOver)
	}
	return summary + "\n" + count(total, "edit") + tally(edits) + count(len(result.Flagged), "place") + " to look at by hand" + tally(flagged)
}

// tally ends a line and lists counts under it, the largest first.
func tally(counts map[string]int) string {
	var lines strings.Builder
	byCount := func(a, b string) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) }
	for _, name := range slices.SortedFunc(maps.Keys(counts), byCount) {
		fmt.Fprintf(&lines, "%8d  %s\n", counts[name], name)
	}
	return "\n" + lines.String()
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
