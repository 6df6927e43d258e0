package main

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
	"lisaport/internal/project"
)

// sourceFlags say how every command reads Pascal.
type sourceFlags struct {
	Include  []string `short:"I" sep:"none" placeholder:"DIR" help:"Look for units and includes under DIR too. They are read, never written."`
	Define   []define `short:"D" sep:"none" placeholder:"NAME=VALUE" help:"Set a compile-time variable to TRUE, FALSE or a number. It wins over any $$SETC."`
	Dialect  string   `enum:"auto,clascal,clascal83,objpascal" default:"auto" help:"Read the sources as one of: ${enum}."`
	Encoding string   `enum:"auto,utf-8,mac-roman,windows-1252,utf-16le,utf-16be" default:"auto" help:"Read files that do not show their encoding as one of: ${enum}."`
}

var (
	dialects  = map[string]ir.Dialect{"clascal": ir.Clascal, "clascal83": ir.Clascal83, "objpascal": ir.ObjectPascal}
	encodings = map[string]source.Encoding{"utf-8": source.UTF8, "mac-roman": source.MacRoman,
		"windows-1252": source.Windows1252, "utf-16le": source.UTF16LE, "utf-16be": source.UTF16BE}
)

func (f *sourceFlags) options(paths ...string) project.Options {
	options := project.Options{Paths: paths, Libraries: f.Include, Dialect: dialects[f.Dialect],
		Encoding: encodings[f.Encoding], Defines: map[string]int32{}}
	for _, d := range f.Define {
		options.Defines[strings.ToLower(d.name)] = d.value // so that the last of two spellings wins
	}
	return options
}

// define is the argument of -D. A name alone means TRUE.
type define struct {
	name  string
	value int32
}

func (d *define) UnmarshalText(text []byte) error {
	variableName := regexp.MustCompile(`^[A-Za-z_%][A-Za-z0-9_%]*$`)
	name, value, hasValue := strings.Cut(string(text), "=")
	if d.name = strings.TrimSpace(strings.TrimSuffix(name, ":")); !variableName.MatchString(d.name) {
		return fmt.Errorf("%q is not the name of a variable", name)
	}
	switch value = strings.ToUpper(strings.TrimSpace(value)); {
	case !hasValue || value == "TRUE":
		d.value = 1
	case value != "FALSE":
		number, err := strconv.ParseInt(value, 10, 16)
		if err != nil {
			return fmt.Errorf("%s must be TRUE, FALSE or a 16-bit number, not %q", d.name, value)
		}
		d.value = int32(number)
	}
	return nil
}

// verbatim stores an argument byte for byte. Kong's own way passes it through
// JSON, which spoils the name of a file that is not UTF-8.
func verbatim(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if target.SetString(token.String()); err == nil && target.Len() == 0 {
		return errors.New("the argument is empty")
	}
	return err
}
