// git is the judge of the patch and of the summary.

package diff_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lisaport/internal/gnu"
	"lisaport/rewrite/diff"
)

func git(t *testing.T, dir, input string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(gnu.Need(t, "git"), args...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(input), &stderr
	cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("git %v: %v\n%s", args, err, &stderr)
	}
	return string(out)
}

// repository holds the old files, staged, with the patch applied on top.
func repository(t *testing.T, files []diff.File) string {
	t.Helper()
	dir := t.TempDir()
	git(t, dir, "", "init", "-q")
	for _, f := range files {
		if f.OldPath == "" {
			continue
		}
		path := filepath.Join(dir, f.OldPath)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, f.Old, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	git(t, dir, "", "add", ".")
	git(t, dir, "", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "old")
	git(t, dir, render(t, diff.Unified, files, diff.Options{}), "apply", "--index")
	return dir
}

func TestGitApplyYieldsTheNewBytes(t *testing.T) {
	files := []diff.File{
		file("Main.text", "Main.p", "a\nb\n", "a\nc\n"),
		file("moved.text", "sub/moved.p", "same\n", "same\n"),
		file("", "lib/new.p", "", "new"),
		file("", "empty.p", "", ""),
		file("gone.p", "", "old\r\n", ""),
		file("was empty.p", "", "", ""),
		file("emptied", "emptied", "x\n", ""),
		file("filled", "filled", "", "x\n"),
		file("same", "same", "x\n", "x\n"),
		file("with blank.text", "with blank.p", "a\rb\r", "a\rc\r"),
		file("caf\u00e9 1.text", "caf\u00e9 1.p", "\x8e\r\nb\r\n", "\x8e\r\nc\r\n"),
		file("plain", "tab\t\"quote\"\\", "a", "a\n"),
		file("wide", "wide", "\xff\xfea\x00\n\x00", "\xff\xfeb\x00\n\x00"),
	}
	r := rand.New(rand.NewPCG(1, 1))
	parts := []string{"a\n", "b\n", "\n", "c\r\n", "d\r", "\xff", "-- x\n", "++ y\n", "\\ z\n", "@@\n", "PROCEDURE P;\n", "\x00", " \n"}
	for i := range 150 {
		var before, after string
		for range r.IntN(60) {
			part := parts[r.IntN(len(parts))]
			if r.IntN(12) > 0 {
				before += part
			}
			if r.IntN(12) > 0 {
				after += part
			}
		}
		files = append(files, file(fmt.Sprint(i, ".text"), fmt.Sprint(i, ".p"), before, after))
	}

	want, got := map[string]string{}, map[string]string{}
	for _, f := range files {
		if f.NewPath != "" {
			want[f.NewPath] = string(f.New)
		}
	}
	tree := os.DirFS(repository(t, files))
	err := fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if path == ".git" {
			return fs.SkipDir
		}
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(tree, path)
		got[path] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if d := cmp.Diff(want, got); d != "" {
		t.Errorf("-want +got:\n%s", d)
	}
}

func numbered(word string, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, " %s %d\n", word, i)
	}
	return text.String()
}

func TestOutputIsGitsOwn(t *testing.T) {
	const long = "d/a-folder-with-a-long-name/another-folder-with-a-long-name/and-one-more/"
	files := []diff.File{ // in git's order
		file("A.text", "A.p", numbered("a", 20), numbered("a", 19)+" end\n"),
		file("b/x/U.p", "b/U.p", numbered("b", 3), numbered("b", 3)),
		file("c/U.text", "c/U.p", numbered("c", 200), numbered("c", 150)+numbered("C", 70)),
		file("", long+"New.p", "", numbered("d", 2)),
		file("e e.p", "", numbered("e", 31), ""),
		file("f/one/U.p", "f/two/U.p", numbered("f", 9), numbered("f", 10)),
		file("g\u00e9.text", "g\u00e9.p", numbered("g", 9), numbered("g", 8)),
	}
	for _, files := range [][]diff.File{files, files[:1], files[1:2], files[4:5]} {
		dir := repository(t, files)
		for _, width := range []int{10, 40, 80, 200} {
			want := git(t, dir, "", "diff", "--cached", "-M", fmt.Sprint("--stat=", width))
			if got := render(t, diff.Stat, files, diff.Options{Width: width}); got != want {
				t.Errorf("width %d: got\n%swant\n%s", width, got, want)
			}
		}
		want := git(t, dir, "", "diff", "--cached", "-M")
		want = indexMode.ReplaceAllString(want, "$1")
		if d := cmp.Diff(want, render(t, diff.Unified, files, diff.Options{})); d != "" {
			t.Errorf("-git +ours:\n%s", d)
		}
	}
}

var indexMode = regexp.MustCompile(`(?m)^(index \S+) 100644$`)
