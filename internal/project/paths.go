package project

// A path in a directive was written for a disk that ignored case, and the file
// may have gained a suffix on its travels. So a path that leads nowhere as it
// stands is followed again, a name at a time, through the listings of the folders.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// atPath takes name as a Unix, Windows or Macintosh path from the folder of a file.
func (c *catalog) atPath(name string, from *File) *File {
	if from.Origin == Bundled {
		return nil
	}
	if rest, relative := strings.CutPrefix(name, ":"); relative {
		below := strings.TrimLeft(rest, ":")
		name = strings.Repeat("../", len(rest)-len(below)) + strings.ReplaceAll(below, ":", "/")
	}
	name = strings.ReplaceAll(name, `\`, "/")
	names := []string{name, name + ".text", name + ".TEXT", name + ".p"}
	for _, spelling := range names {
		if found := c.atExactPath(spelling, from, false); found != nil {
			return found
		}
	}
	if !filepath.IsAbs(name) {
		names = c.spellings(filepath.Dir(from.Path), name) // so that a file has one name, also on a disk that ignores case
	}
	for _, spelling := range names {
		if found := c.atExactPath(spelling, from, true); found != nil {
			return found
		}
	}
	return nil
}

func (c *catalog) atExactPath(name string, from *File, mayBeUnlisted bool) *File {
	path, rel := filepath.Join(filepath.Dir(from.Path), name), filepath.Join(filepath.Dir(from.Rel), name)
	if filepath.IsAbs(name) {
		path, rel = name, filepath.Join("..", filepath.Base(name))
	}
	c.mutex.Lock()
	found := c.byPath[absolute(path)]
	c.mutex.Unlock()
	if found == nil && mayBeUnlisted && isRegular(path) {
		origin := max(from.Origin, Neighbour)
		if !filepath.IsLocal(rel) {
			origin = Library // outside what the user named, so not to be written
		}
		found, _ = c.file(path, rel, origin)
	}
	return found
}

// spellings returns the paths from a folder that a relative one may mean.
func (c *catalog) spellings(folder, name string) (paths []string) {
	way, parts := "", strings.Split(name, "/")
	for _, part := range parts[:len(parts)-1] {
		if part != "." && part != ".." {
			entries := c.listing(filepath.Join(folder, way))[fileKey(part)]
			if len(entries) == 0 {
				return nil
			} else if !slices.Contains(entries, part) {
				part = entries[0]
			}
		}
		way = filepath.Join(way, part)
	}
	listing, last := c.listing(filepath.Join(folder, way)), parts[len(parts)-1]
	for _, file := range []string{last, last + ".p", last + ".pas", last + ".txt", fileKey(last) + ".txt", fileKey(last) + ".text.txt"} {
		for _, entry := range listing[fileKey(file)] {
			paths = append(paths, filepath.Join(way, entry))
		}
	}
	return paths
}

// listing returns the names in a folder by their fileKey.
func (c *catalog) listing(folder string) map[string][]string {
	return c.listings.Get(folder, func() map[string][]string { return c.readListing(folder) })
}

func (c *catalog) readListing(folder string) map[string][]string {
	var names []string
	if c.project.options.Overlay == nil {
		entries, _ := os.ReadDir(folder) // what cannot be listed is absent
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
	}
	for _, path := range c.overlaid(folder) {
		rel, _ := filepath.Rel(folder, path) // path lies below folder
		name, _, _ := strings.Cut(rel, string(filepath.Separator))
		names = append(names, name)
	}
	byKey := map[string][]string{}
	for _, name := range slices.Compact(names) {
		byKey[fileKey(name)] = append(byKey[fileKey(name)], name)
	}
	return byKey
}
