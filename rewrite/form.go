package rewrite

import (
	"strings"

	"lisaport/grammar/source"
	"lisaport/internal/once"
)

// OutputForm is a way to store converted files.
type OutputForm uint8

// The output forms.
const (
	// AsInput keeps each file's encoding and line ends, but neither pages nor a wrapper.
	AsInput OutputForm = iota
	// Unix is UTF-8 with LF.
	Unix
	// Mac is Mac Roman with CR, for MPW.
	Mac
	// Lisa is the Lisa's paged text.
	Lisa
)

// setForm decides how the files are stored, and warns of what that loses.
func (r *Result) setForm(form OutputForm) {
	for _, f := range r.Files {
		if f.form = form; form == AsInput && r.Target == FreePascal && f.defeatsFreePascal() {
			f.form = Unix
		}
		if f.Source == nil || form == Unix || form == AsInput {
			continue
		}
		if at := f.Source.FirstBeyondMacintosh(); at.File != nil {
			r.Diagnostics.Warnf(at, "lost-character", "Mac Roman lacks this character; it and any others like it in this file are written as ?")
		}
	}
	r.Diagnostics = r.Diagnostics.Sorted()
}

var accentedDirective = once.Regexp(`\{\$[^}]*[^\x00-\x7F]`)

// defeatsFreePascal reports whether the file's own encoding will not do. Free
// Pascal reads no UTF-16, and hands the bytes of a file's name to the system as they are.
func (f *File) defeatsFreePascal() bool {
	if f.Source == nil {
		return false
	}
	switch f.Source.Form.Encoding {
	case source.UTF16LE, source.UTF16BE:
		return true
	case source.MacRoman, source.Windows1252:
		return accentedDirective().MatchString(f.Source.Form.Encoding.Unicode(f.Text))
	}
	return false
}

// Bytes returns the file as it is to be stored, in the OutputForm of the options.
func (f *File) Bytes() ([]byte, error) {
	var original source.Form
	if f.Source != nil {
		original = f.Source.Form
	}
	if f.form == AsInput {
		return original.Encode(f.Text)
	}
	text := original.Encoding.Unicode(f.Text)
	if f.form == Unix {
		return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)), nil
	}
	text = source.MacRoman.FromUnicode(strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(text))
	if f.form == Lisa {
		return source.Paginate(text)
	}
	return []byte(text), nil
}
