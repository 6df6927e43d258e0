package generate

// The last step gives a file its looks: the case of its keywords, its line
// ends, and comments, switches and line breaks wherever a blank may stand.

import (
	"regexp"
	"slices"
	"strings"
)

var (
	piece    = regexp.MustCompile(`\{[^}]*\}|'[^']*'|[0-9$][0-9A-F]*|[A-Za-z_]\w*|;\n *|:=|[ (,;]`)
	keywords = strings.Fields(`ABSTRACT AND ARRAY BEGIN CASE CONST CREATE DEFAULT DIV DO ELSE END EXIT FOR FUNCTION IF IMPLEMENTATION INHERITED
		INTERFACE METHODS MOD NIL NOT OBJECT OF OR OVERRIDE PROCEDURE PROGRAM RECORD SELF SUBCLASS SUPERSELF THEN THISCLASS TO TYPE UNIT USES VAR WHILE WITH`)
	asides = []string{"{$OV-}", "{ END; }", "(* SELF.x {y} *)", "{it's (* so *)}", "{METHODS OF T}", "(* two\n   lines *)", "\t", "\n"}
)

func (g *generator) lay(text string) string {
	lower := g.oneIn(3)
	rate := pick(g, 12, 60)
	text = piece.ReplaceAllStringFunc(text+"\n", func(p string) string {
		switch {
		case lower && slices.Contains(keywords, p):
			return strings.ToLower(p)
		case !g.untidy || !g.oneIn(rate):
			return p
		case strings.HasPrefix(p, ";\n"):
			return pick(g, "; ", ";", "; {why not}"+p[1:], ";\n"+p[1:])
		case strings.HasPrefix(p, "{$") && g.oneIn(2):
			return "(*" + p[1:len(p)-1] + "*)"
		case p == " " || p == "(" || p == "," || p == ";" || p == ":=":
			return p + pick(g, asides...)
		}
		return p
	})
	if g.untidy && g.oneIn(4) {
		text = strings.ReplaceAll(text, "\n", pick(g, "\r", "\r\n"))
	}
	return text
}
