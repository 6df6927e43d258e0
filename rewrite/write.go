package rewrite

import (
	"fmt"
	"os"
	"path/filepath"
)

// Write stores the files under a folder, which it creates. It never writes
// over a file that the conversion read.
func (r *Result) Write(folder string) error {
	inputs := map[string]bool{}
	for _, f := range r.Files {
		if f.Source != nil {
			path, _ := filepath.Abs(f.Source.Path) // the file has been read by this path
			inputs[path] = true
		}
	}
	for _, f := range r.Files {
		if path, _ := filepath.Abs(filepath.Join(folder, f.NewPath)); inputs[path] {
			return fmt.Errorf("%s is an input; choose another folder with -o", path)
		}
	}
	for _, f := range r.Files {
		path := filepath.Join(folder, f.NewPath)
		data, err := f.Bytes()
		if err == nil {
			err = os.MkdirAll(filepath.Dir(path), 0o777)
		}
		if err == nil {
			err = os.WriteFile(path, data, 0o666)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
