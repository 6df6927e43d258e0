package project

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// Origin says how a file came into a project.
type Origin uint8

// The origins. The first two belong to the user's project.
const (
	Given     Origin = iota // named, or in a named folder
	Neighbour               // beside a named file
	Library                 // under a library folder
	Bundled                 // part of lisaport
)

// File is a file that may hold Pascal. It is read when it is first needed.
type File struct {
	// Path is the file's path as the user would write it.
	Path string
	// Rel is the path below the folder that it was found through, with slashes.
	Rel    string
	Origin Origin

	project *Project
	named   bool
	// folder is the absolute folder, and key the name that $I and $U match.
	folder, key string
	// heading is the name under which the catalog lists it.
	heading string
	// twin is the paged file that this plain one stands for.
	twin    *File
	content []byte // of a bundled file

	sourceOnce, textOnce, rootOnce, evidenceOnce sync.Once
	shown                                        ir.Dialect
	doubtful                                     bool // see evidence
	source                                       *source.File
	err                                          error
	text                                         *scan.Text
	root                                         *Root
}

// Own reports whether the file belongs to the user's project.
func (f *File) Own() bool { return f.Origin <= Neighbour }

// Bytes returns the file as it is stored, or enough of it for Decode to refuse it.
func (f *File) Bytes() ([]byte, error) {
	if f.Origin == Bundled {
		return f.content, nil
	}
	if data, ok := f.project.options.Overlay[f.Path]; ok {
		return data, nil
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	const enough = source.MaxFileSize + 1
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		data.Grow(int(min(info.Size(), enough)) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(file, enough))
	return data.Bytes(), err
}

// Source returns the decoded file.
func (f *File) Source() (*source.File, error) {
	f.sourceOnce.Do(func() {
		var data []byte
		if data, f.err = f.Bytes(); f.err != nil {
			return
		}
		if f.source, f.err = source.Decode(f.Path, data, f.project.options.Encoding); f.err == nil {
			f.project.catalog.bySource.Store(f.source, f)
		}
	})
	return f.source, f.err
}

// Text returns the file's tokens, or nil if it cannot be read.
func (f *File) Text() *scan.Text {
	f.textOnce.Do(func() {
		if file, err := f.Source(); err == nil {
			f.text = scan.Lex(file)
		}
	})
	return f.text
}

// Root returns the program or unit that starts the file, or nil.
func (f *File) Root() *Root {
	f.rootOnce.Do(func() {
		if !f.named && !f.mayBeRoot() {
			return
		}
		file, err := f.Source()
		if err != nil {
			return
		}
		if keyword, names := scan.Heading(file); names != nil {
			f.root = &Root{File: f, Name: f.chosenName(names), Unit: keyword == scan.Unit, project: f.project}
		}
	})
	return f.root
}

// chosenName settles a heading in which $IFC picks the name.
func (f *File) chosenName(names []*scan.Word) string {
	if len(names) > 1 {
		env := scan.NewEnvironment(ir.Clascal, f.project.Setting())
		for _, run := range scan.NewPreprocessor(f.Text(), env, nil).Head().Runs {
			for i := int(run.From); i < int(run.To); i++ {
				if run.Text.Tokens[i].Kind(ir.ObjectPascal) == scan.Ident {
					return run.Text.Word(i).Text
				}
			}
		}
	}
	return names[0].Text
}

// unixSuffix marks the plain copies in Apple's release.
const unixSuffix = ".unix.txt"

// unwrapped drops the suffix that a file got with its MacBinary or AppleSingle wrapper.
func unwrapped(name string) string {
	return trimSuffix(trimSuffix(trimSuffix(name, ".bin"), ".macbin"), ".as")
}

// Stem returns the file's name without the suffixes that only say it is text
// or Pascal.
func (f *File) Stem() string { return stem(filepath.Base(f.Path)) }

func stem(name string) string {
	name = trimSuffix(unwrapped(name), unixSuffix)
	for _, suffix := range []string{".text", ".txt", ".p", ".pas", ".pp"} {
		if trimmed := trimSuffix(name, suffix); trimmed != name {
			return trimmed
		}
	}
	return name
}

func trimSuffix(name, suffix string) string {
	if rest := len(name) - len(suffix); rest > 0 && strings.EqualFold(name[rest:], suffix) {
		return name[:rest]
	}
	return name
}

func (f *File) mayBeRoot() bool {
	name := filepath.Base(f.Path)
	return stem(name) != name || filepath.Ext(name) == ""
}

// suffixDialect is the dialect that the file's name suggests.
func (f *File) suffixDialect() ir.Dialect {
	switch strings.ToLower(filepath.Ext(unwrapped(f.Path))) {
	case ".p", ".pas", ".pp":
		return ir.ObjectPascal
	}
	return ir.Clascal
}

// TwinDiffers reports whether the file stands for a paged one with other text.
func (f *File) TwinDiffers() bool {
	if f.twin == nil {
		return false
	}
	own, err := f.Source()
	other, otherErr := f.twin.Source()
	return err == nil && otherErr == nil && strings.TrimSpace(own.Text) != strings.TrimSpace(other.Text)
}
