package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

type files = map[string]string

func programOf(declarations, statements string) string {
	return "PROGRAM Main;\nVAR x: INTEGER;\n" + declarations + "\nBEGIN\n" + statements + "\nEND.\n"
}

// numbered repeats a format, with the numbers from 0 and their successors.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func includeChain(depth, fanOut int) files {
	all := files{"Main.text": programOf("", "{$I i0}")}
	for i := range depth {
		all[fmt.Sprint("i", i, ".text")] = strings.Repeat(fmt.Sprint("{$I i", i+1, "}"), fanOut)
	}
	return all
}

func TestRefusalsHaveTheirPlaceAndAreShort(t *testing.T) {
	many := func(text string) string { return strings.Repeat(text, 5000) }
	only := func(declarations, statements string) files {
		return files{"Main.text": programOf(declarations, statements)}
	}
	for name, test := range map[string]struct {
		files
		message string
	}{
		"parentheses":   {only("", "x := "+many("(")), "nested more than 4000"},
		"operators":     {only("", "x := "+many("x+")+"1"), "nested more than 4000"},
		"variants":      {only("r: RECORD "+many("CASE BOOLEAN OF TRUE: (")+many(")")+" END;", ""), "nested more than 4000"},
		"dimensions":    {only("TYPE t = 0..0; VAR a: ARRAY ["+many("t,")+"t] OF t;", ""), "nested more than 4000"},
		"WITH":          {only("r: RECORD END;", "WITH "+many("r,")+"r DO"), "nested more than 4000"},
		"conditionals":  {only("", many("{$IFC TRUE}")), `\$IFC is nested more than 100`},
		"condition":     {only("", "{$IFC "+many("NOT ")+"TRUE}{$ENDC}"), `\$IFC has more than 2000 tokens`},
		"stray signs":   {only("", many("?\n")), "giving up after 50 errors"},
		"tokens":        {only("", strings.Repeat(";", 4_000_000)), "more than 4000000 tokens"},
		"included text": {files{"Main.text": programOf("", many("{$I i}")), "i.text": many(";")}, "more than 4000000 tokens"},
		"include depth": {includeChain(40, 100), "nested more than 32"},
		"include count": {includeChain(8, 10), "more than 10000 files"},
		"include cycle": {files{"Main.text": programOf("", "{$I a}"), "a.text": "{$I b}", "b.text": "{$I a}"}, "includes itself"},
		"type size":     {only("TYPE t0 = INTEGER;\n"+numbered(100, "t%[2]d = RECORD a, b: t%[1]d END;\n"), ""), "limit of 1024 MB"},
		"early end":     {files{"Main.text": "UNIT U"}, "found the end of the file"},
		"long name":     {only("", many("name")+" := 1"), "is not declared"},
	} {
		t.Run(name, func(t *testing.T) {
			folder := folderWith(t, test.files)
			for _, command := range [][]string{{"check"}, {"convert", "-o", t.TempDir()}, {"build", "-o", filepath.Join(t.TempDir(), "main")}} {
				status, _, complaints := lisaport(append(command, folder)...)
				if status != 1 || len(complaints) > 20_000 || strings.Contains(complaints, "[internal]") ||
					!regexp.MustCompile(`\.text:\d+:\d+: error: .*`+test.message).MatchString(complaints) {
					t.Errorf("%s: status %d\n%.1000s", command[0], status, complaints)
				}
			}
		})
	}
}

func TestDeepLoopsRun(t *testing.T) {
	const depth = 80
	loops := numbered(depth, "FOR i%[1]d := 1 TO 1 + ORD((x >= 0) AND (%[2]d MOD 10 = 1)) DO\n")
	folder := folderWith(t, files{"Main.text": programOf(numbered(depth, "i%[1]d, j%[2]d: INTEGER;\n"), "x := 0;"+loops+"x := x + 1; Write(x:1)")})
	if _, out, complaints := lisaport("run", "--max-cycles", "10000000", folder); out != "256" {
		t.Errorf("got %q\n%s", out, complaints)
	}
}
