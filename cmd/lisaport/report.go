package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/project"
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
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(document); err != nil {
		return err
	}
	rawControls := regexp.MustCompile(`[\x7F-\x{9F}]`) // JSON allows them unescaped, and a terminal may obey them
	_, err := io.WriteString(w, rawControls.ReplaceAllStringFunc(text.String(), func(c string) string { return fmt.Sprintf(`\u%04x`, []rune(c)[0]) }))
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
