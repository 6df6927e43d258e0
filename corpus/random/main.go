// Command random writes generated Pascal, and tests lisaport with it. See docs/testing.md.
package main

import (
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/alecthomas/kong"

	"lisaport/corpus/internal/bulk"
)

type bulkCommand struct {
	Shape  string `arg:"" enum:"project,program,routine" help:"A Clascal project, one Object Pascal program, or one long routine: ${enum}."`
	Size   int    `arg:"" help:"The number of lines, or of the routine's statements."`
	Folder string `arg:"" help:"Where to write."`
}

func (c *bulkCommand) Run() error {
	switch c.Shape {
	case "program":
		return writeFile(c.Folder, "Main.p", bulk.Program(c.Size))
	case "routine":
		return writeFile(c.Folder, "Main.p", bulk.Routine(c.Size))
	}
	for path, text := range bulk.Project(c.Size) {
		if err := writeFile(c.Folder, path, text); err != nil {
			return err
		}
	}
	return nil
}

func writeFile(folder, path, text string) error {
	path = filepath.Join(folder, path)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o666)
}

func main() {
	var commands struct {
		Print  printCommand  `cmd:"" help:"Print the program of a seed."`
		Run    runCommand    `cmd:"" help:"Take the programs of some seeds along every leg."`
		Shrink shrinkCommand `cmd:"" help:"Cut a failing program down."`
		Bulk   bulkCommand   `cmd:"" help:"Write ordinary code of a given size, for measuring throughput."`
	}
	debug.SetGCPercent(800) // little stays live
	context := kong.Parse(&commands, kong.UsageOnError())
	context.FatalIfErrorf(context.Run())
}
