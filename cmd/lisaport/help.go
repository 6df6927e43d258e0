package main

// What --help says beyond the flags, and what --version says.

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

const release = "0.1.0"

func version() string {
	details := []string{runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				details = append(details, fmt.Sprintf("commit %.12s", setting.Value))
			}
		}
	}
	return fmt.Sprintf("lisaport %s (%s)", release, strings.Join(details, ", "))
}

func description() string {
	return "Convert between Lisa Clascal and Object Pascal, and compile either for the MC68000.\n\n" + examples(
		"diff --html preview.html src", "see what would change",
		"convert -o out src", "convert, and prove the result",
		"run out", "compile it and run it",
	) + "\nExit status: 0 done, 1 errors in the source or a failed proof, 2 wrong call or I/O failure."
}

// examples lays out calls, each followed by what it does.
func examples(pairs ...string) string {
	text, width := "Examples:\n\n", 0
	for i := 0; i < len(pairs); i += 2 {
		width = max(width, len(pairs[i]))
	}
	for i := 0; i < len(pairs); i += 2 {
		text += fmt.Sprintf("  lisaport %-*s  # %s\n", width, pairs[i], pairs[i+1])
	}
	return text
}

func (*convertCommand) Help() string {
	return examples(
		"convert -o out src", "to the other dialect",
		"convert --to fpc -I lib -o out src", "for Free Pascal",
		"convert --output-form mac -o out src", "as MPW wants its files",
	)
}

func (*diffCommand) Help() string {
	return examples(
		"diff src > convert.patch", "a patch for git apply",
		"diff --side-by-side src/Main.text", "two columns",
		"diff --html preview.html src", "a page to review",
	)
}

func (*checkCommand) Help() string {
	return examples(
		"check src", "every program and unit",
		"check -I lib -D debug=TRUE Main.p", "one program",
	)
}

func (*verifyCommand) Help() string {
	return examples("verify src out", "after editing out by hand")
}

func (*buildCommand) Help() string {
	return examples(
		"build -o main Main.p", "an m68k Linux executable",
		"build -S -o - Main.p", "show the assembler source",
	)
}

func (*runCommand) Help() string {
	return examples(
		"run Main.text", "compile and run",
		"run --cycles Main.p", "and count the cycles",
	)
}

func (*modelCommand) Help() string {
	return examples(
		"model --members src", "classes, fields and methods",
		"model --format dot src | dot -Tsvg", "as a picture",
	)
}

func (*completionCommand) Help() string {
	return examples(
		"completion bash >> ~/.bashrc", "bash",
		`completion zsh > "$fpath[1]/_lisaport"`, "zsh",
		"completion fish | source", "fish, in config.fish",
	)
}
