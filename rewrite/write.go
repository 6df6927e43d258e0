package rewrite

// People convert the only copy of old code. So before anything is written,
// every place that a result would take is inspected, and one obstacle stops all.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lisaport/internal/store"
)

// WriteOptions say how to store a result.
type WriteOptions struct {
	// Force allows files that exist to be replaced, though never an input.
	Force bool
}

// Write is WriteContext with no options, and no way to interrupt it.
func (r *Result) Write(folder string) error {
	return r.WriteContext(context.Background(), folder, WriteOptions{})
}

// WriteContext stores the files under a folder, which it creates, and nowhere
// else. It leaves alone a file that already has the right content. If the disk
// is full or ctx ends, it writes none.
func (r *Result) WriteContext(ctx context.Context, folder string, options WriteOptions) error {
	var files []store.File
	var inTheWay []string
	for _, f := range r.Files {
		data, err := f.Bytes()
		if err != nil {
			return fmt.Errorf("%s: %w", f.NewPath, err)
		}
		name := filepath.FromSlash(f.NewPath)
		target := filepath.Join(folder, name)
		switch old, err := occupant(folder, name); {
		case err != nil:
			return err
		case old == nil:
		case holds(target, old, data) && !r.Reads(target):
			continue
		case r.inputs.Lists(target):
			return fmt.Errorf("%s is an input, and is never written over; choose another folder with -o", target)
		case !options.Force:
			inTheWay = append(inTheWay, target)
		}
		files = append(files, store.File{Path: name, Data: data, Mode: 0o666})
	}
	switch len(inTheWay) {
	case 0:
		return store.All(ctx, folder, files)
	case 1:
		return fmt.Errorf("%s exists, so nothing was written; --force replaces it", inTheWay[0])
	}
	return fmt.Errorf("%s and %d more exist, so nothing was written; --force replaces them", inTheWay[0], len(inTheWay)-1)
}

// Reads reports whether a path leads to a file that the conversion read as Pascal.
func (r *Result) Reads(path string) bool { return r.inputs.Reads(path) }

// occupant returns the file or link that has a name under a folder, or nil.
func occupant(folder, name string) (old fs.FileInfo, err error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", folder)
	}
	if !filepath.IsLocal(name) {
		return nil, fmt.Errorf("%s cannot be the name of a file under %s", name, folder)
	}
	at := folder
	for part := range strings.SplitSeq(name, string(filepath.Separator)) {
		if old != nil && old.Mode()&fs.ModeSymlink != 0 {
			return nil, fmt.Errorf("%s is a link, and nothing is written through one", at)
		} else if old != nil && !old.IsDir() {
			return nil, fmt.Errorf("%s is not a folder", at)
		}
		at = filepath.Join(at, part)
		if old, err = os.Lstat(at); errors.Is(err, fs.ErrNotExist) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
	}
	if old.IsDir() {
		return nil, fmt.Errorf("%s is a folder", at)
	}
	return old, nil
}

func holds(path string, info fs.FileInfo, data []byte) bool {
	if !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data)
}

// checkDistinct compares names as a Macintosh or Windows disk does, since the
// result may well be copied to one.
func (r *Result) checkDistinct() error {
	key := func(name string) string { return strings.ToLower(norm.NFC.String(name)) }
	taken := map[string]string{}
	for _, f := range r.Files {
		for folder := path.Dir(f.NewPath); folder != path.Dir(folder); folder = path.Dir(folder) {
			taken[key(folder)] = folder
		}
	}
	for _, f := range r.Files {
		if other, found := taken[key(f.NewPath)]; found {
			return fmt.Errorf("two results would be written to %s; convert them one at a time",
				strings.Join(slices.Compact([]string{other, f.NewPath}), " and "))
		}
		taken[key(f.NewPath)] = f.NewPath
	}
	return nil
}
