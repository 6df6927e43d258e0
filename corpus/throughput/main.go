// Command throughput times lisaport on generated projects, and prints the
// tables of docs/performance-tool.md. Run it from the module's root.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"lisaport/corpus/internal/bulk"
)

var (
	largest = flag.Int("lines", 6_000_000, "the size of the largest project")
	repeats = flag.Int("runs", 3, "how often each short command runs; the median is shown")
)

// longRun is the time above which a command is measured only once.
const longRun = 10 * time.Second

type bench struct{ folder, tool string }

func main() {
	flag.Parse()
	folder, err := os.MkdirTemp("", "lisaport-throughput")
	if err != nil {
		log.Fatal(err)
	}
	b := bench{folder, filepath.Join(folder, "lisaport")}
	err = b.run()
	if removed := os.RemoveAll(folder); err != nil || removed != nil {
		log.Fatal(err, removed)
	}
}

func (b bench) run() error {
	if output, err := exec.Command("go", "build", "-o", b.tool, "./cmd/lisaport").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	inputs := map[string]string{"page.p": bulk.Routine(40), "program.p": bulk.Program(20_000), "routine.p": bulk.Routine(20_000)}
	for name, text := range inputs {
		if err := b.write(filepath.Join(name+".d", name), text); err != nil {
			return err
		}
	}
	fmt.Println("| Input | Command | Seconds | CPU seconds | Peak MB |\n|---|---|--:|--:|--:|")
	for _, row := range [][]string{
		{"one page", "check", "page.p.d"},
		{"one page", "run", "page.p.d"},
		{"program of 20,000 lines", "check", "program.p.d"},
		{"program of 20,000 lines", "build", "-O0", "-o", "a.out", "program.p.d"},
		{"program of 20,000 lines", "build", "-o", "a.out", "program.p.d"},
		{"routine of 20,000 statements", "check", "routine.p.d"},
		{"routine of 20,000 statements", "build", "-o", "a.out", "routine.p.d"},
	} {
		if err := b.measure(row[0], row[1:]...); err != nil {
			return err
		}
	}
	for lines := 60_000; lines <= *largest; lines *= 10 {
		if err := b.project(lines); err != nil {
			return err
		}
	}
	return nil
}

func (b bench) project(lines int) error {
	name := fmt.Sprint(lines)
	for path, text := range bulk.Project(lines) {
		if err := b.write(filepath.Join(name, path), text); err != nil {
			return err
		}
	}
	for _, args := range [][]string{{"check"}, {"convert", "--no-verify", "-o", name + "-plain"}, {"convert", "-o", name + "-proved"}} {
		if err := b.measure("project of "+name+" lines", append(args, name)...); err != nil {
			return err
		}
	}
	return nil
}

func (b bench) write(path, text string) error {
	path = filepath.Join(b.folder, path)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o666)
}

// measure prints the row of the run with the median wall time.
func (b bench) measure(input string, args ...string) error {
	type timing struct {
		wall  time.Duration
		state *os.ProcessState
	}
	var runs []timing
	for len(runs) < *repeats && (runs == nil || runs[0].wall < longRun) {
		command, start := exec.Command(b.tool, args...), time.Now()
		command.Dir = b.folder
		if output, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("lisaport %v: %w: %.2000s", args, err, output)
		}
		runs = append(runs, timing{time.Since(start), command.ProcessState})
	}
	slices.SortFunc(runs, func(x, y timing) int { return int(x.wall - y.wall) })
	median, shown := runs[len(runs)/2], args[0]
	if args[1] == "-O0" || args[1] == "--no-verify" {
		shown += " " + args[1]
	}
	fmt.Printf("| %s | `%s` | %.3f | %.3f | %d |\n", input, shown, median.wall.Seconds(),
		(median.state.UserTime() + median.state.SystemTime()).Seconds(), peakMegabytes(median.state))
	return nil
}
