package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/project"
	"lisaport/internal/safejson"
	"lisaport/rewrite"
)

// maxShownPerFile is how many diagnostics of one file and severity are shown as text.
const maxShownPerFile = 100

// report is what check, convert and verify have to say.
type report struct {
	roots       []jsonRoot
	diagnostics source.Diagnostics
}

type jsonRoot struct {
	Path     string `json:"path"`
	Name     string `json:"name"`
	Kind     string `json:"kind"`
	Dialect  string `json:"dialect"`
	Status   string `json:"status"`
	Verified bool   `json:"verified"`
}

type jsonDiagnostic struct {
	File     string      `json:"file"`
	Line     int         `json:"line"`
	Column   int         `json:"column"`
	Severity string      `json:"severity"`
	Code     source.Code `json:"code"`
	Message  string      `json:"message"`
}

func (r *report) add(outcome project.Outcome) {
	root := outcome.Root
	r.roots = append(r.roots, jsonRoot{root.File.Path, root.Name, root.Kind(), root.Dialect().String(), outcome.Status.String(), false})
	r.diagnostics = append(r.diagnostics, outcome.Diagnostics...)
}

func rootsReport(roots []rewrite.Root, diagnostics source.Diagnostics) *report {
	r := &report{diagnostics: diagnostics}
	for _, root := range roots {
		entry := jsonRoot{Path: root.Path, Name: root.Name, Kind: "program", Dialect: root.Dialect.String(), Status: project.OK.String(), Verified: root.Verified}
		if root.Unit {
			entry.Kind = "unit"
		}
		if root.Failed {
			entry.Status = project.Failed.String()
		} else if root.Partial {
			entry.Status = project.Partial.String()
		}
		r.roots = append(r.roots, entry)
	}
	return r
}

// finish prints the diagnostics and then the JSON document or the summary.
func (r *report) finish(std *streams, asJSON bool, summary string) error {
	r.diagnostics = r.diagnostics.Sorted()
	printDiagnostics(std.err, r.diagnostics)
	var err error
	if asJSON {
		err = r.writeJSON(std.out)
	} else {
		_, err = io.WriteString(std.out, summary)
	}
	if err == nil && r.diagnostics.HasErrors() {
		return sourceErrors
	}
	return err
}

func (r *report) writeJSON(w io.Writer) error {
	document := struct {
		Roots       []jsonRoot       `json:"roots"`
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}{append([]jsonRoot{}, r.roots...), []jsonDiagnostic{}}
	for _, d := range r.diagnostics {
		line, column := d.Span.Position()
		document.Diagnostics = append(document.Diagnostics, jsonDiagnostic{d.Span.Path(), line, column, d.Severity.String(), d.Code, d.Message})
	}
	_, err := io.WriteString(w, safejson.Text(document))
	return err
}

// printDiagnostics prints a sorted list, each with its line and a caret.
func printDiagnostics(w io.Writer, list source.Diagnostics) {
	type group struct {
		file     *source.File
		severity source.Severity
	}
	out, shown, hidden := bufio.NewWriter(w), map[group]int{}, 0
	for _, d := range list {
		if shown[group{d.Span.File, d.Severity}]++; shown[group{d.Span.File, d.Severity}] > maxShownPerFile {
			hidden++
			continue
		}
		fmt.Fprintln(out, d)
		if excerpt := d.Span.Excerpt(); strings.Trim(excerpt, " \n^") != "" {
			fmt.Fprint(out, excerpt)
		}
	}
	if hidden > 0 {
		fmt.Fprintf(out, "lisaport: %d more not shown, past the limit of %d for a file; --json lists all\n", hidden, maxShownPerFile)
	}
	_ = out.Flush() // there is nowhere left to report a failure
}
