package main

import (
	"fmt"
	"io"
	"strings"

	"lisaport/docs"
	"lisaport/internal/manual"
)

type explainCommand struct {
	Code string `arg:"" optional:"" help:"A diagnostic's code, a rule's name, or one of Apple's error numbers such as E815. Without it, all are listed."`
}

func (c *explainCommand) Run(std *streams) error {
	entries, err := manual.Read(docs.Pages)
	if err != nil {
		return err
	}
	var parts []string
	if c.Code == "" {
		for i, entry := range entries {
			if i == 0 || entry.Page != entries[i-1].Page {
				parts = append(parts, fmt.Sprintf("%s (docs/%s)\n", entry.Title, entry.Page))
			}
			parts[len(parts)-1] += "  " + entry.Name + "\n"
		}
	}
	for _, entry := range manual.Find(entries, c.Code) {
		parts = append(parts, entry.Text())
	}
	if parts == nil {
		advice := `"lisaport explain" lists them all`
		if similar := manual.Similar(entries, c.Code); similar != nil {
			advice = "did you mean " + strings.Join(similar, ", ") + "?"
		}
		return fmt.Errorf("no diagnostic or rule is called %q; %s", c.Code, advice)
	}
	_, err = io.WriteString(std.out, strings.Join(parts, "\n"))
	return err
}
