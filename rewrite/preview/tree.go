package preview

import (
	"cmp"
	"slices"
	"strings"
)

// folder is a node of the file tree.
type folder struct {
	Name    string
	Folders []*folder
	Files   []*file
}

func newTree(files []*file) *folder {
	top, known := &folder{}, map[string]*folder{}
	byName := func(a, b *file) int { return cmp.Compare(strings.ToLower(a.Path), strings.ToLower(b.Path)) }
	for _, f := range slices.SortedStableFunc(slices.Values(files), byName) {
		at, names, way := top, strings.Split(f.Path, "/"), ""
		for _, name := range names[:len(names)-1] {
			if way += name + "/"; known[way] == nil {
				known[way] = &folder{Name: name}
				at.Folders = append(at.Folders, known[way])
			}
			at = known[way]
		}
		at.Files = append(at.Files, f)
	}
	return top
}

// files appends all the files in the order in which the tree shows them.
func (f *folder) files(list []*file) []*file {
	for _, inner := range f.Folders {
		list = inner.files(list)
	}
	return append(list, f.Files...)
}
