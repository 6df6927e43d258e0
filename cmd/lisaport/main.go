// Command lisaport converts between Lisa Clascal and Object Pascal, previews
// and proves the conversion, and compiles either dialect for the MC68000.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"lisaport/grammar/source"
)

// commands lists the subcommands. Each lives in the file of its name.
type commands struct {
	Convert convertCommand `cmd:"" help:"Convert a project and write the result."`
	Diff    diffCommand    `cmd:"" help:"Preview a conversion."`
	Check   checkCommand   `cmd:"" help:"Parse and type-check programs and units."`
	Verify  verifyCommand  `cmd:"" help:"Prove that a conversion means what its original does."`
	Build   buildCommand   `cmd:"" help:"Compile for the MC68000: an executable, an object file or assembler source."`
	Run     runCommand     `cmd:"" help:"Compile a program and run it on the built-in MC68000."`
	Model   modelCommand   `cmd:"" help:"Describe a project's classes, units and routines."`
	Explain explainCommand `cmd:"" help:"Say what a diagnostic or a conversion rule means."`

	Completion completionCommand `cmd:"" help:"Print the script that lets a shell complete lisaport's commands."`
	Version    kong.VersionFlag  `help:"Print the version."`
}

// streams are a command's input and outputs.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// exitStatus is the error of a command that has said all there is to say.
type exitStatus int

const (
	sourceErrors exitStatus = 1 // also a failed proof
	wrongCall    exitStatus = 2 // also an I/O failure
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	tuneCollector()
	os.Exit(execute(os.Args[1:], &streams{os.Stdin, os.Stdout, os.Stderr}))
}

func execute(args []string, std *streams) int {
	if len(args) == 0 {
		defer execute([]string{"--help"}, &streams{std.in, std.err, std.err})
		return int(wrongCall)
	}
	if args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	finished := false // kong calls Exit after --help, and carries on if that returns
	parser := kong.Must(grammarFor(args[0]), kong.Name("lisaport"), kong.Writers(std.out, std.err), kong.Vars{"version": version()},
		kong.Description(description()), kong.KindMapper(reflect.String, kong.MapperFunc(verbatim)),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Exit(func(int) { finished = true }))
	context, err := parser.Parse(args)
	if finished {
		return 0
	}
	if err == nil {
		err = context.Run(std)
	}
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	if failure, ok := errors.AsType[*os.PathError](err); ok && failure.Error() == err.Error() {
		err = fmt.Errorf("%s: %w", failure.Path, failure.Err) // without the name of the system call
	}
	fmt.Fprintln(std.err, "lisaport:", source.Printable(err.Error()))
	return int(wrongCall)
}

// grammarFor returns the commands that kong must know to read a call. Where the
// first word names one, leaving out the others saves a tenth of a short run.
func grammarFor(word string) any {
	all := reflect.TypeFor[commands]()
	for field := range all.Fields() {
		if _, isCommand := field.Tag.Lookup("cmd"); isCommand && strings.ToLower(field.Name) == word && word != "completion" {
			version, _ := all.FieldByName("Version")
			return reflect.New(reflect.StructOf([]reflect.StructField{field, version})).Interface()
		}
	}
	return &commands{}
}
