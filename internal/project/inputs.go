package project

import (
	"io/fs"
	"os"
	"slices"
	"sync"
)

// Inputs knows a project's files under any name: through a link, or in another case.
type Inputs struct{ bySize func() map[int64][]input }

type input struct {
	path string
	read bool
	info fs.FileInfo
}

// Inputs returns the files that the project has listed or read so far. It does
// not keep the project alive.
func (p *Project) Inputs() Inputs {
	var all []input
	for path, f := range p.catalog.byPath {
		all = append(all, input{path: path, read: f.text != nil || f.root != nil})
	}
	return Inputs{sync.OnceValue(func() map[int64][]input {
		bySize := map[int64][]input{}
		for _, in := range all {
			if in.info, _ = os.Stat(in.path); in.info != nil {
				bySize[in.info.Size()] = append(bySize[in.info.Size()], in)
			}
		}
		return bySize
	})}
}

// Lists reports whether a path leads to any file under the project's paths or
// libraries, or beside a named one.
func (i Inputs) Lists(path string) bool { return i.find(path, false) }

// Reads reports whether a path leads to one of them that holds its Pascal.
func (i Inputs) Reads(path string) bool { return i.find(path, true) }

func (i Inputs) find(path string, read bool) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(i.bySize()[info.Size()], func(in input) bool {
		return (in.read || !read) && os.SameFile(in.info, info)
	})
}
