package bulk_test

import (
	"maps"
	"strings"
	"testing"

	"lisaport/corpus/internal/bulk"
	"lisaport/corpus/internal/generate"
	"lisaport/corpus/internal/trial"
)

func TestEachShapeHasItsSizeAndRuns(t *testing.T) {
	const lines = 2000
	project := map[string]string{}
	for path, text := range bulk.Project(lines) {
		_, name, _ := strings.Cut(path, "/")
		project[name] = text
	}
	for shape, files := range map[string]map[string]string{
		"project": project, "program": {"Main.p": bulk.Program(lines)}, "routine": {"Main.p": bulk.Routine(lines / 2)},
	} {
		t.Run(shape, func(t *testing.T) {
			count := 0
			for text := range maps.Values(files) {
				count += strings.Count(text, "\n")
			}
			if count < lines*9/10 || count > lines*5/2 {
				t.Errorf("%d lines, where about %d were asked for", count, lines)
			}
			started, err := trial.New(generate.Program{Files: files}, t.TempDir())
			if err != nil {
				t.Fatal(err)
			}
			if checksum, err := started.Expected(false); err != nil || checksum == "0\n" {
				t.Errorf("printed %q: %v", checksum, err)
			}
		})
	}
}
