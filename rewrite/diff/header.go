// git's extended header says what plain diff cannot: that a file is new, deleted or renamed.

package diff

import (
	"bytes"
	"cmp"
	"crypto/sha1"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	fileMode = "100644"
	noFile   = "/dev/null"
	noBlob   = "0000000"
)

func (p printer) header(f File) {
	p.println(bold, "diff --git "+p.quote("a/"+cmp.Or(f.OldPath, f.NewPath))+" "+p.quote("b/"+cmp.Or(f.NewPath, f.OldPath)))
	oldBlob, newBlob := blobName(f.Old), blobName(f.New)
	switch {
	case f.created():
		oldBlob = noBlob
		p.println(bold, "new file mode "+fileMode)
	case f.deleted():
		newBlob = noBlob
		p.println(bold, "deleted file mode "+fileMode)
	case f.renamed():
		p.println(bold, fmt.Sprintf("similarity index %d%%", similarity(f.Old, f.New)))
		p.println(bold, "rename from "+p.quote(f.OldPath))
		p.println(bold, "rename to "+p.quote(f.NewPath))
		if bytes.Equal(f.Old, f.New) {
			return
		}
	}
	// No mode follows, so that the patch fits a file of any mode.
	p.println(bold, "index "+oldBlob+".."+newBlob)
}

// fileLine prints the --- or +++ line. A tab tells patch where a name with blanks ends.
func (p printer) fileLine(marker, root, path string) {
	name := noFile
	if path != "" {
		name = p.quote(root + path)
	}
	p.print(bold, marker+" "+name)
	if strings.Contains(name, " ") && !p.Terminal {
		p.print(plain, "\t")
	}
	p.print(plain, "\n")
}

// blobName is git's short name for data, by which "git apply --3way" finds the original.
func blobName(data []byte) string {
	hash := sha1.New()
	fmt.Fprintf(hash, "blob %d\x00", len(data))
	hash.Write(data)
	return fmt.Sprintf("%x", hash.Sum(nil))[:len(noBlob)]
}

// similarity is the percentage of the larger file that the other has too.
// Like git, it counts pieces that end at a line's end or after 64 bytes, in any order.
func similarity(before, after []byte) int {
	if bytes.Equal(before, after) {
		return 100
	}
	inAfter, shared := pieces(after), 0
	for piece, count := range pieces(before) {
		shared += len(piece) * min(count, inAfter[piece])
	}
	return min(99, int(100*int64(shared)/int64(max(len(before), len(after)))))
}

func pieces(data []byte) map[string]int {
	const longest = 64
	counts := map[string]int{}
	for text := strings.ReplaceAll(string(data), "\r\n", "\n"); text != ""; {
		piece := text[:min(len(text), longest)]
		if end := strings.IndexAny(piece, "\r\n"); end >= 0 {
			piece = piece[:end+1]
		}
		counts[piece]++
		text = text[len(piece):]
	}
	return counts
}

// quote returns path as git writes it: as a C string if it has an unusual byte.
// On a terminal, letters beyond ASCII are not unusual.
func (p printer) quote(path string) string {
	const special, letters = "\a\b\t\n\v\f\r\"\\", `abtnvfr"\`
	var quoted strings.Builder
	for rest := path; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		switch i := strings.IndexRune(special, r); {
		case i >= 0:
			quoted.WriteString(`\` + letters[i:i+1])
		case unprintable(r) || r == utf8.RuneError || r >= utf8.RuneSelf && !p.Terminal:
			for _, b := range []byte(rest[:size]) {
				fmt.Fprintf(&quoted, `\%03o`, b)
			}
		default:
			quoted.WriteRune(r)
		}
		rest = rest[size:]
	}
	if quoted.Len() == len(path) {
		return path
	}
	return `"` + quoted.String() + `"`
}
