package manual

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// goFiles parses the product's own source.
func goFiles(t *testing.T) (files []*ast.File) {
	t.Helper()
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		files = append(files, file)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// lastName returns the x of x and of a.b.x.
func lastName(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}

// codeParams maps each function that takes a diagnostic's code to that parameter's position.
func codeParams(files []*ast.File) map[string][]int {
	positions := map[string][]int{"report": {1}} // a variable that holds Errorf or Warnf
	for _, file := range files {
		for _, decl := range file.Decls {
			function, ok := decl.(*ast.FuncDecl)
			if !ok {
				continue
			}
			position := 0
			for _, group := range function.Type.Params.List {
				if lastName(group.Type) == "Code" {
					positions[function.Name.Name] = append(positions[function.Name.Name], position)
				}
				position += len(group.Names)
			}
		}
	}
	return positions
}

// prefixes holds what some functions put before the code that they are given.
var prefixes = map[string]string{"assume": "assumed-", "doubt": "unproved-"}

// namesInSource returns the literal codes of diagnostics and names of rules.
func namesInSource(files []*ast.File) (names []string) {
	add := func(prefix string, e ast.Expr) {
		if literal, ok := e.(*ast.BasicLit); ok {
			if name, _ := strconv.Unquote(literal.Value); entryName().MatchString(name) {
				names = append(names, prefix+name)
			}
		}
	}
	positions := codeParams(files)
	visit := func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.CallExpr:
			for _, position := range positions[lastName(node.Fun)] {
				if position < len(node.Args) {
					add(prefixes[lastName(node.Fun)], node.Args[position])
				}
			}
		case *ast.ValueSpec:
			if lastName(node.Type) == "Code" && len(node.Values) > 0 {
				add("", node.Values[0])
			}
		case *ast.CompositeLit:
			for _, element := range node.Elts {
				if pair, ok := element.(*ast.KeyValueExpr); ok && (lastName(pair.Key) == "Code" || lastName(node.Type) == "Rule" && lastName(pair.Key) == "Name") {
					add("", pair.Value)
				}
			}
		}
		return true
	}
	for _, file := range files {
		ast.Inspect(file, visit)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestEveryCodeAndRuleHasItsEntry(t *testing.T) {
	entries, names := mustRead(t), namesInSource(goFiles(t))
	for _, name := range names {
		if len(Find(entries, name)) == 0 {
			t.Errorf("no page of docs/ has a section \"### %s\"", name)
		}
	}
	for _, entry := range entries {
		if entry.Page == "diagnostics.md" && !slices.Contains(names, entry.Name) {
			t.Errorf("nothing reports %s any more", entry.Name)
		}
	}
}
