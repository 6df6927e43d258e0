package main

import "lisaport/rewrite"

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
