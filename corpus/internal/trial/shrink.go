package trial

// Shrinking deletes text for as long as the fault stays. It goes by indentation:
// a line goes with the deeper lines under it and the line that closes them.

import (
	"errors"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"lisaport/corpus/internal/generate"
)

// Shrink returns a small program on which the leg fails in the same way. It
// uses the folder for its attempts.
func Shrink(program generate.Program, leg Leg, fault *Fault, folder string) generate.Program {
	s := shrinker{program, leg, fault, folder}
	s.Files = maps.Clone(s.Files)
	for size := 0; size != s.size(); {
		size = s.size()
		for _, name := range slices.Sorted(maps.Keys(s.Files)) {
			s.attempt(name, lineEnd.ReplaceAllString(s.Files[name], "\n"))
			s.deleteLines(name)
		}
	}
	return s.Program
}

type shrinker struct {
	generate.Program
	leg    Leg
	fault  *Fault
	folder string
}

var (
	lineEnd  = regexp.MustCompile(`\r\n?`)
	closing  = regexp.MustCompile(`(?i)^ *(END\b|UNTIL\b|BEGIN$|\{\$ELSEC|\{\$ENDC)`)
	finished = regexp.MustCompile(`(?i)^ *(END;|UNTIL\b|\{\$ENDC)`)
)

func (s *shrinker) size() (bytes int) {
	for _, text := range s.Files {
		bytes += len(text)
	}
	return bytes
}

// attempt keeps the text if the fault stays.
func (s *shrinker) attempt(name, text string) bool {
	old := s.Files[name]
	if text == old {
		return false
	}
	s.Files[name] = text
	err := os.RemoveAll(s.folder)
	var t *Trial
	if err == nil {
		t, err = New(s.Program, s.folder)
	}
	if err == nil {
		err = t.Try(s.leg)
	}
	if fault, ok := errors.AsType[*Fault](err); ok && fault.Kind == s.fault.Kind {
		return true
	}
	s.Files[name] = old
	return false
}

// deleteLines tries the large cuts first: the inside of each block, then the block.
func (s *shrinker) deleteLines(name string) {
	lines := strings.Split(s.Files[name], "\n")
	cut := func(from, to int, keepVital bool) bool {
		kept := slices.DeleteFunc(slices.Clone(lines[from:to]), func(line string) bool {
			return !keepVital || !strings.Contains(line, generate.Vital) || indentation(line) > indentation(lines[from])
		})
		rest := slices.Concat(lines[:from], kept, lines[to:])
		if !s.attempt(name, strings.Join(rest, "\n")) {
			return false
		}
		lines = rest
		return true
	}
	for i := 0; i < len(lines); i++ {
		inside, end := blockAt(lines, i)
		if s.fault.AtRunTime && strings.Contains(lines[i], generate.Vital) {
			continue
		}
		if cut(i, end, false) {
			i--
		} else if inside > i+2 {
			cut(i+1, inside, s.fault.AtRunTime)
		}
	}
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// blockAt returns where the deeper lines after a line end, and where all that belongs to it does.
func blockAt(lines []string, start int) (inside, end int) {
	level := indentation(lines[start])
	for end = start + 1; end < len(lines); end++ {
		if indentation(lines[end]) > level {
			continue
		}
		if inside == 0 {
			inside = end
		}
		if indentation(lines[end]) < level || !closing.MatchString(lines[end]) {
			return inside, end
		}
		if finished.MatchString(lines[end]) {
			return inside, end + 1
		}
	}
	return inside, end
}
