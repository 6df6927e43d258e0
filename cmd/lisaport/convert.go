package main

import (
	"context"

	"lisaport/rewrite"
)

// conversionFlags say what convert and diff make of the sources.
type conversionFlags struct {
	sourceFlags
	To string `enum:"other,objpascal,fpc,clascal" default:"other" help:"Convert to objpascal (MPW Pascal), fpc (Free Pascal) or clascal; by default to the other dialect."`

	ElideSelf   bool `help:"Drop SELF. in methods wherever the name still means the same."`
	InitMethods bool `help:"Turn each CREATE into New and an I method wherever that is equivalent."`
}

var targets = map[string]rewrite.Target{"objpascal": rewrite.ObjectPascal, "fpc": rewrite.FreePascal, "clascal": rewrite.Clascal}

func (f *conversionFlags) conversion(paths []string) rewrite.Options {
	o := f.options(paths...)
	return rewrite.Options{Paths: o.Paths, Libraries: o.Libraries, Defines: o.Defines, Dialect: o.Dialect,
		Encoding: o.Encoding, Target: targets[f.To], ElideSelf: f.ElideSelf, InitMethods: f.InitMethods}
}

// convert is rewrite.Convert with a progress bar.
func convert(std *streams, options rewrite.Options) (*rewrite.Result, error) {
	bar := newProgress(std.err)
	defer bar.erase()
	options.Progress = bar.show
	return rewrite.Convert(options)
}

var outputForms = map[string]rewrite.OutputForm{"unix": rewrite.Unix, "mac": rewrite.Mac, "lisa": rewrite.Lisa}

type convertCommand struct {
	conversionFlags
	Output     string   `short:"o" required:"" placeholder:"DIR" help:"Write the converted files under DIR."`
	Force      bool     `help:"Replace files that exist under DIR, unless they are input."`
	OutputForm string   `enum:"input,unix,mac,lisa" default:"input" help:"Store files as the input is, or as unix (UTF-8, LF), mac (Mac Roman, CR) or lisa (paged)."`
	NoVerify   bool     `help:"Skip the proof that the result means the same."`
	JSON       bool     `help:"Print the roots and diagnostics as one JSON document."`
	Paths      []string `arg:"" name:"path" help:"Files or folders."`
}

func (c *convertCommand) Run(std *streams) error {
	options := c.conversion(c.Paths)
	options.Exclude, options.Verify = c.Output, !c.NoVerify
	options.Form = outputForms[c.OutputForm]
	result, err := convert(std, options)
	if err != nil {
		return err
	}
	write := func(ctx context.Context) error {
		return result.WriteContext(ctx, c.Output, rewrite.WriteOptions{Force: c.Force})
	}
	if err := interruptibly(write); err != nil {
		return err
	}
	r := rootsReport(result.Roots, result.Diagnostics)
	summary := r.rootSummary() + conversionSummary(result, c.Output)
	if !c.NoVerify && result.Target == rewrite.FreePascal {
		summary += freePascalSummary(result.Roots)
	} else if !c.NoVerify {
		summary += proofSummary(result.Roots)
	}
	return r.finish(std, c.JSON, summary)
}
