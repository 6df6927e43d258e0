// Package store writes results so that a failure leaves nothing half done.
//
// Every file is first written in full under a temporary name beside its place.
// Only when all have been do they take their names, each in one step. A full
// disk or an interrupt strikes in the first phase, which is simply undone. All
// of it goes through an os.Root, so no path and no link leads out of the folder.
package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// File is a file to be written.
type File struct {
	// Path is relative to the folder.
	Path string
	Data []byte
	Mode fs.FileMode
}

// All writes files under a folder, which it creates, in place of any that have their names.
func All(ctx context.Context, folder string, files []File) (err error) {
	for _, missing := range missingFolders(os.Stat, folder) {
		if err := os.Mkdir(missing, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
		defer func() {
			if err != nil {
				_ = os.Remove(missing) // the first failure is the one to report
			}
		}()
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer root.Close()
	b := batch{root: root}
	if err = b.write(ctx, files); err != nil {
		for _, made := range slices.Backward(b.made) {
			_ = root.Remove(made)
		}
	}
	return err
}

// batch remembers the folders and temporary files that it has made.
type batch struct {
	root *os.Root
	made []string
}

func (b *batch) write(ctx context.Context, files []File) (err error) {
	temporary := make([]string, len(files))
	for i, f := range files {
		if temporary[i], err = b.stage(f); err != nil {
			return b.failure(f, err)
		}
		if ctx.Err() != nil {
			return fmt.Errorf("nothing was written: %w", context.Cause(ctx))
		}
	}
	for i, f := range files {
		if err := b.root.Rename(temporary[i], f.Path); err != nil {
			return b.failure(f, err)
		}
	}
	return nil
}

func (b *batch) stage(f File) (temporary string, err error) {
	for _, missing := range missingFolders(b.root.Stat, filepath.Dir(f.Path)) {
		if err := b.root.Mkdir(missing, 0o777); err != nil {
			return "", err
		}
		b.made = append(b.made, missing)
	}
	temporary = filepath.Join(filepath.Dir(f.Path), ".lisaport-"+rand.Text())
	file, err := b.root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, f.Mode)
	if err != nil {
		return "", err
	}
	b.made = append(b.made, temporary)
	_, err = file.Write(f.Data)
	if closing := file.Close(); err == nil {
		err = closing
	}
	return temporary, err
}

// failure names the file that was meant, not its temporary stand-in.
func (b *batch) failure(f File, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", filepath.Join(b.root.Name(), f.Path), err)
}

// missingFolders returns those on the way to a folder that do not exist, outermost first.
func missingFolders(stat func(string) (fs.FileInfo, error), folder string) (missing []string) {
	for folder = filepath.Clean(folder); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := stat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, folder)
	}
	slices.Reverse(missing)
	return missing
}

// One writes the file that a user has named, in a folder that must exist. The
// name may be a link, or a device such as /dev/stdout.
func One(ctx context.Context, f File) error {
	if target, err := filepath.EvalSymlinks(f.Path); err == nil {
		f.Path = target
	}
	if info, err := os.Stat(f.Path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(f.Path, f.Data, f.Mode)
	}
	folder := filepath.Dir(f.Path)
	if _, err := os.Stat(folder); err != nil {
		return fmt.Errorf("cannot write %s: %w", f.Path, errors.Unwrap(err))
	}
	f.Path = filepath.Base(f.Path)
	return All(ctx, folder, []File{f})
}
