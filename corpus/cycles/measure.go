// This file compiles and runs a kernel, and reads tables of cycle counts.

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"lisaport/internal/project"
	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
	"lisaport/objpascal"
)

const (
	recordedFile = "recorded.tsv"
	maxCycles    = 1_000_000_000
)

// peerFiles hold the peers' counts: for the kernels that all three have run, and for those of GCC alone.
var peerFiles = []string{"baselines.tsv", "baselines-gcc.tsv"}

type measurement struct {
	emu.Result
	codeSize int
}

// measure runs the kernel in a folder, which must print what it is expected to.
func measure(folder string, plain bool) (measurement, error) {
	p, err := project.Open(project.Options{Paths: []string{folder}})
	if err != nil {
		return measurement{}, err
	}
	root, err := p.Main()
	if err != nil {
		return measurement{}, err
	}
	var output *m68kgen.Output
	program, diagnostics := p.Program(root)
	if !diagnostics.HasErrors() {
		output, diagnostics = m68kgen.Compile(program, m68kgen.Options{Plain: plain, CheckUnit: objpascal.CheckUnit})
	}
	if output == nil {
		return measurement{}, fmt.Errorf("%s: %v", folder, diagnostics)
	}
	expected, err := os.ReadFile(filepath.Join(folder, "expected.txt"))
	if err != nil {
		return measurement{}, err
	}
	var printed strings.Builder
	result, err := emu.Run(output.Bytes, emu.Options{Stdout: &printed, MaxCycles: maxCycles, Profile: true})
	if err == nil && (result.ExitCode != 0 || printed.String() != string(expected)) {
		err = fmt.Errorf("%s: printed %q and ended with status %d; want %q", folder, printed.String(), result.ExitCode, expected)
	}
	return measurement{result, output.CodeSize}, err
}

// counts is a row of a table. A column that the table lacks is 0.
type counts struct {
	name   string
	cycles [3]uint64
}

func readCounts(path string) ([]counts, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var rows []counts
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		row := counts{name: fields[0]}
		for i, field := range fields[1:min(len(fields), len(row.cycles)+1)] {
			if row.cycles[i], err = strconv.ParseUint(field, 10, 64); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// readGroups gives the rows of each of the peerFiles, and last the kernels that no peer has run.
func readGroups(folder string) ([][]counts, error) {
	var groups [][]counts
	compared := map[string]bool{}
	for _, file := range peerFiles {
		rows, err := readCounts(filepath.Join(folder, file))
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			compared[row.name] = true
		}
		groups = append(groups, rows)
	}
	entries, err := os.ReadDir(folder)
	var rest []counts
	for _, entry := range entries {
		if entry.IsDir() && !compared[entry.Name()] {
			rest = append(rest, counts{name: entry.Name()})
		}
	}
	return append(groups, rest), err
}
