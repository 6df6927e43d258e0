package project

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"lisaport/clascal"
	"lisaport/grammar/ir"
	"lisaport/internal/once"
	"lisaport/objpascal"
)

// catalog lists the files that a project can reach.
type catalog struct {
	project       *Project
	all, given    []*File
	hasNeighbours bool
	byKey         map[string][]*File
	byFolder      map[string][]*File
	bySource      sync.Map // *source.File to *File
	bundled       map[bool]*File
	// supplied holds the units that a conversion may add. USES never finds them.
	supplied []*File

	// mutex guards byPath, which grows when a directive names an unlisted file.
	mutex  sync.Mutex
	byPath map[string]*File

	listings    once.Map[string, map[string][]string]
	includes    once.Map[inclusion, *File]
	answers     once.Map[unitQuestion, []*Root]
	witnesses   once.Map[shelf, *File]
	clascals    once.Map[string, ir.Dialect]
	unitsOnce   sync.Once
	units       map[string][]*File // see unitsNamed
	objectTypes func() map[string][]*File
}

func newCatalog(p *Project) (*catalog, error) {
	c := &catalog{project: p, byPath: map[string]*File{}, byKey: map[string][]*File{}, byFolder: map[string][]*File{}}
	if err := c.list(); err != nil {
		return nil, err
	}
	c.pairTwins()
	c.objectTypes = c.indexObjectTypes()
	for _, f := range c.all {
		c.byKey[f.key] = append(c.byKey[f.key], f)
		c.byFolder[f.folder] = append(c.byFolder[f.folder], f)
		if f.Origin == Given {
			c.given = append(c.given, f)
		}
	}
	c.bundled = map[bool]*File{true: c.bundle("UObject.text", clascal.UObject), false: c.bundle("UObject.p", objpascal.UObject)}
	c.supplied = []*File{c.bundle("ULisa.p", objpascal.ULisa), c.bundle("ULisaRoot.p", objpascal.ULisaRoot), c.bundle("UMPW.text", clascal.UMPW),
		c.bundle("UMPW.p", UMPWTwin())}
	return c, nil
}

func (c *catalog) list() error {
	options := c.project.options
	var beside []string
	for _, path := range options.Paths {
		if c.isFolder(path) {
			if err := c.addFolder(path, Given); err != nil {
				return err
			}
			continue
		}
		if _, overlaid := options.Overlay[path]; !overlaid {
			if info, err := os.Stat(path); err != nil {
				return err
			} else if !info.Mode().IsRegular() {
				return fmt.Errorf("%s is not a regular file", path)
			}
		}
		c.add(path, filepath.Base(path), Given).named = true
		beside = append(beside, filepath.Dir(path))
	}
	c.hasNeighbours = len(beside) > 0
	slices.Sort(beside)
	for _, folder := range slices.Compact(beside) {
		if err := c.addFolder(folder, Neighbour); err != nil {
			return err
		}
	}
	for _, folder := range options.Libraries {
		if !c.isFolder(folder) {
			return fmt.Errorf("-I %s: no such folder", folder)
		}
		if err := c.addFolder(folder, Library); err != nil {
			return err
		}
	}
	return nil
}

// overlaid returns the files of the overlay below a folder.
func (c *catalog) overlaid(folder string) []string {
	prefix := filepath.Clean(folder) + string(filepath.Separator)
	paths := slices.Sorted(maps.Keys(c.project.options.Overlay))
	return slices.DeleteFunc(paths, func(path string) bool { return prefix != "./" && !strings.HasPrefix(path, prefix) })
}

func (c *catalog) isFolder(path string) bool {
	info, err := os.Stat(path)
	return len(c.overlaid(path)) > 0 || err == nil && info.IsDir()
}

// addFolder lists a folder and, except for neighbours, those below it.
func (c *catalog) addFolder(folder string, origin Origin) error {
	if paths := c.overlaid(folder); len(paths) > 0 {
		for _, path := range paths {
			rel, _ := filepath.Rel(folder, path) // path lies below folder
			c.add(path, rel, origin)
		}
		return nil
	}
	excluded := ""
	if exclude := c.project.options.Exclude; exclude != "" {
		excluded = absolute(exclude)
	}
	top := filepath.Clean(folder) + string(filepath.Separator) // with the separator, it may be a link
	return filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		rel, _ := filepath.Rel(top, path) // path lies below top
		hidden := rel != "." && (strings.HasPrefix(filepath.Base(rel), ".") || filepath.Base(rel) == "__MACOSX")
		switch {
		case err != nil:
			return err
		case entry.IsDir() && rel != "." && (hidden || origin == Neighbour || absolute(path) == excluded):
			return fs.SkipDir
		case !hidden && (entry.Type().IsRegular() || entry.Type() == fs.ModeSymlink && isRegular(path)):
			c.add(path, rel, origin)
		}
		return nil
	})
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

var workingFolder = sync.OnceValue(func() string {
	folder, _ := os.Getwd() // without it, relative paths still compare with each other
	return folder
})

func absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(workingFolder(), path)
}

func (c *catalog) add(path, rel string, origin Origin) *File {
	f, known := c.file(path, rel, origin)
	if !known {
		c.all = append(c.all, f)
	}
	return f
}

// file returns the one File for a path, and whether it was known before.
func (c *catalog) file(path, rel string, origin Origin) (*File, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	full := absolute(path)
	if f := c.byPath[full]; f != nil {
		return f, true
	}
	f := &File{Path: filepath.Clean(path), Rel: filepath.ToSlash(rel), Origin: origin, project: c.project,
		folder: filepath.Dir(full), key: fileKey(filepath.Base(path))}
	c.byPath[full] = f
	return f, false
}

// fileKey is a file's name as the Lisa sees it: without case, and with .TEXT
// implied.
func fileKey(name string) string {
	return trimSuffix(trimSuffix(unwrapped(strings.ToLower(norm.NFC.String(name))), unixSuffix), ".text")
}

// pairTwins drops each raw file that has a plain copy beside it, unless the
// user named the raw one.
func (c *catalog) pairTwins() {
	type place struct{ folder, key string }
	plain := map[place]*File{}
	for _, f := range c.all {
		if trimSuffix(f.Path, unixSuffix) != f.Path {
			plain[place{f.folder, f.key}] = f
		}
	}
	dropped := map[*File]bool{}
	for _, raw := range c.all {
		switch copied := plain[place{raw.folder, raw.key}]; {
		case copied == nil || trimSuffix(raw.Path, unixSuffix) != raw.Path:
		case raw.named && !copied.named:
			dropped[copied] = true
		default:
			copied.twin, dropped[raw] = raw, true
			c.byPath[absolute(raw.Path)] = copied
		}
	}
	c.all = slices.DeleteFunc(c.all, func(f *File) bool { return dropped[f] })
}

func (c *catalog) bundle(name, text string) *File {
	return &File{Path: "<bundled>/" + name, Rel: name, Origin: Bundled, project: c.project, content: []byte(text)}
}

// Bundled returns lisaport's own UObject in a dialect.
func (p *Project) Bundled(dialect ir.Dialect) *Root {
	return p.catalog.bundled[dialect.IsClascal()].Root()
}
