// git's summary: a row for each file with its name, its count of changed lines
// and a bar, all shrunk to fit the width; then the totals.

package diff

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

type statRow struct {
	name           []cell
	added, removed int
}

// Stat writes what "git diff --stat" prints for the output of Unified with the
// same options. It writes nothing if no file changes.
func Stat(w io.Writer, files []File, o Options) error {
	p := newPrinter(w, o)
	var rows []statRow
	var total statRow
	longest, most := 0, 0
	for _, f := range files {
		if !f.Changed() {
			continue
		}
		row := statRow{name: layOut(p.name(f), nil)}
		for _, change := range f.compare(o.Terminal).changes {
			row.added += change.New.Len()
			row.removed += change.Old.Len()
		}
		rows = append(rows, row)
		total.added, total.removed = total.added+row.added, total.removed+row.removed
		longest, most = max(longest, widthOf(row.name)), max(most, row.added+row.removed)
	}
	if len(rows) == 0 {
		return nil
	}
	digits := len(strconv.Itoa(most))
	nameWidth, barWidth := shareWidth(p.Width, longest, digits, most)
	for _, row := range rows {
		count := row.added + row.removed
		p.print(plain, fmt.Sprintf(" %s | %*d", fitName(row.name, nameWidth), digits, count))
		if count > 0 {
			pluses, minuses := row.bar(barWidth, most)
			p.print(plain, " ")
			p.print(green, strings.Repeat("+", pluses))
			p.print(red, strings.Repeat("-", minuses))
		}
		p.print(plain, "\n")
	}
	p.println(plain, totals(len(rows), total.added, total.removed))
	return p.out.Flush()
}

// name returns the file's path, or both paths with what they share written once: dir/{a => b}.
func (p printer) name(f File) string {
	if !f.renamed() {
		return p.quote(cmp.Or(f.NewPath, f.OldPath))
	}
	from, to := p.quote(f.OldPath), p.quote(f.NewPath)
	if from != f.OldPath || to != f.NewPath {
		return from + " => " + to
	}
	shorter := min(len(from), len(to))
	head, tail := 0, 0
	for i := 0; i < shorter && from[i] == to[i]; i++ {
		if from[i] == '/' {
			head = i + 1
		}
	}
	// The two may share the slash between them, as in a/{ => b}/c.
	for n := 1; n <= shorter-max(head-1, 0) && from[len(from)-n] == to[len(to)-n]; n++ {
		if from[len(from)-n] == '/' {
			tail = n
		}
	}
	if head+tail == 0 {
		return from + " => " + to
	}
	middle := func(path string) string { return path[head:max(head, len(path)-tail)] }
	return from[:head] + "{" + middle(from) + " => " + middle(to) + "}" + from[len(from)-tail:]
}

// shareWidth divides a row between name and bar. If both do not fit, the name may take five eighths.
func shareWidth(width, name, digits, bar int) (nameWidth, barWidth int) {
	const leastName, leastBar, punctuation = 10, 6, 6
	fixed := digits + punctuation
	width = max(width, leastName+leastBar+fixed)
	if name+fixed+bar <= width {
		return name, bar
	}
	if share := width*3/8 - fixed; bar > share {
		bar = max(share, leastBar)
	}
	name = min(name, width-fixed-bar)
	return name, width - fixed - name
}

// fitName pads a name to width, or drops its first folders.
func fitName(name []cell, width int) string {
	const ellipsis = "..."
	prefix := ""
	if excess := widthOf(name) - width; excess > 0 {
		prefix = ellipsis
		for excess += len(ellipsis); excess > 0 && len(name) > 0; name = name[1:] {
			excess -= name[0].width
		}
		if slash := slices.IndexFunc(name, func(c cell) bool { return c.text == "/" }); slash >= 0 {
			name = name[slash:]
		}
	}
	return prefix + textOf(name) + blanks(width-len(prefix)-widthOf(name))
}

func blanks(n int) string { return strings.Repeat(" ", max(n, 0)) }

// bar scales the row so that most changes fill width, and neither kind of change vanishes.
func (r statRow) bar(width, most int) (pluses, minuses int) {
	if most < width {
		return r.added, r.removed
	}
	scale := func(n int) int {
		if n == 0 {
			return 0
		}
		return 1 + n*(width-1)/most
	}
	length := scale(r.added + r.removed)
	if r.added > 0 && r.removed > 0 {
		length = max(length, 2)
	}
	if r.added < r.removed {
		return scale(r.added), length - scale(r.added)
	}
	return length - scale(r.removed), scale(r.removed)
}

func totals(files, insertions, deletions int) string {
	text := " " + plural(files, "file") + " changed"
	if insertions > 0 || deletions == 0 {
		text += ", " + plural(insertions, "insertion") + "(+)"
	}
	if deletions > 0 || insertions == 0 {
		text += ", " + plural(deletions, "deletion") + "(-)"
	}
	return text
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
