package store

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func listing(t *testing.T, folder string) (paths []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, err error) error {
		paths = append(paths, path)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths[1:]
}

var two = []File{{"a", []byte("new"), 0o666}, {filepath.Join("sub", "b"), []byte("new"), 0o666}}

func TestWritesAllAndLeavesNoTemporary(t *testing.T) {
	folder := t.TempDir()
	if err := All(t.Context(), filepath.Join(folder, "out"), two); err != nil {
		t.Fatal(err)
	}
	if got := listing(t, folder); !slices.Equal(got, []string{"out", "out/a", "out/sub", "out/sub/b"}) {
		t.Errorf("got %q", got)
	}
}

func TestAnInterruptLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := All(ctx, filepath.Join(folder, "deep", "out"), two[1:]); !errors.Is(err, context.Canceled) || len(listing(t, folder)) > 0 {
		t.Errorf("got %v and %q", err, listing(t, folder))
	}
}

func TestAFailureKeepsTheOldFiles(t *testing.T) {
	parent := t.TempDir()
	folder := filepath.Join(parent, "out")
	if err := All(t.Context(), folder, []File{{"a", []byte("old"), 0o666}}); err != nil {
		t.Fatal(err)
	}
	err := All(t.Context(), folder, append(two[:2:2], File{filepath.Join("..", "escaped"), nil, 0o666}))
	old, _ := os.ReadFile(filepath.Join(folder, "a"))
	if got := listing(t, parent); err == nil || string(old) != "old" || !slices.Equal(got, []string{"out", "out/a"}) {
		t.Errorf("got %v, %q and %q", err, old, got)
	}
}
