package naming

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"lisaport/grammar/ir"
	"lisaport/grammar/source"
)

// space knows which names are in use where.
type space struct {
	target  Target
	readers map[*source.File][]*Notes
	users   map[*source.File][]*Notes // by the root file of the unit they list
	extents map[*source.File][]extent
	joined  map[source.Span][]source.Span
	opened  map[source.Span][]extent
	words   map[source.Span]map[string]bool
	// claimed lists, for each new global key, the files that declare it.
	claimed   map[string][]globalClaim
	claimedIn map[localKey]string // the twin of each new local
	audience  map[*source.File]map[*source.File]bool
}

type globalClaim struct {
	home *source.File
	twin string
}

type localKey struct {
	extent source.Span
	key    string
}

func newSpace(target Target, roots []*Notes, readers map[*source.File][]*Notes) space {
	s := space{target: target, readers: readers, users: map[*source.File][]*Notes{}, extents: map[*source.File][]extent{},
		joined: map[source.Span][]source.Span{}, opened: map[source.Span][]extent{},
		words: map[source.Span]map[string]bool{}, claimed: map[string][]globalClaim{}, claimedIn: map[localKey]string{}, audience: map[*source.File]map[*source.File]bool{}}
	for _, notes := range roots {
		for file := range notes.Listed {
			s.users[file] = append(s.users[file], notes)
		}
		for o := range notes.opened {
			s.opened[o.routine] = append(s.opened[o.routine], o.what)
		}
		for pair := range notes.joined {
			s.joined[pair[0]], s.joined[pair[1]] = append(s.joined[pair[0]], pair[1]), append(s.joined[pair[1]], pair[0])
		}
		for _, e := range notes.extents {
			s.extents[e.span.File] = append(s.extents[e.span.File], e)
		}
	}
	for file, extents := range s.extents {
		slices.SortFunc(extents, func(a, b extent) int {
			return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(a.span.End, b.span.End))
		})
		s.extents[file] = slices.Compact(extents)
	}
	return s
}

// wordsIn returns the keys that a stretch spells, in any branch.
func (s *space) wordsIn(span source.Span) map[string]bool {
	words := s.words[span]
	if words == nil {
		words = map[string]bool{}
		text := s.target.Text(span.File)
		for i, end := text.Search(span.Start), text.Search(span.End); i < end; i++ {
			if word := text.Word(i); word != nil {
				words[word.Key(s.target.Dialect)] = true
			}
		}
		s.words[span] = words
	}
	return words
}

// noteWord records that an occurrence will be spelled otherwise than it is.
func (s *space) noteWord(occurrence source.Span, spelling string) {
	s.wordsIn(s.extentOf(occurrence).span)[s.target.Dialect.Key(spelling)] = true
}

func whole(file *source.File) source.Span { return source.Span{File: file, End: int32(len(file.Text))} }

// audienceOf returns the files in which a global of a file could meet another
// name: those of the roots that can see it, and of the units that they list.
func (s *space) audienceOf(home *source.File) map[*source.File]bool {
	if files := s.audience[home]; files != nil {
		return files
	}
	files, seen := map[*source.File]bool{home: true}, map[*Notes]bool{}
	var include func(roots []*Notes)
	include = func(roots []*Notes) {
		for _, notes := range roots {
			if seen[notes] {
				continue
			}
			seen[notes] = true
			for _, set := range []map[*source.File]bool{notes.Files, notes.Listed} {
				for file := range set {
					files[file] = true
				}
			}
			include(s.users[notes.Home])
		}
	}
	include(s.readers[home])
	s.audience[home] = files
	return files
}

// extentOf returns the routine around an occurrence, or else its whole file.
func (s *space) extentOf(occurrence source.Span) extent {
	extents := s.extents[occurrence.File]
	after := sort.Search(len(extents), func(i int) bool { return extents[i].span.Start > occurrence.Start })
	if after > 0 && extents[after-1].span.Contains(occurrence) {
		return extents[after-1]
	}
	return extent{span: whole(occurrence.File)}
}

// claim returns a name that is free at the occurrences of a symbol, and takes
// it. Claims with the same twin, unless that is "", may get the same name.
func (s *space) claim(candidates []string, twin string, local bool, occurrences []source.Span, home *source.File, classes ...source.Span) string {
	extents, near := map[extent]bool{}, map[extent]bool{}
	if local {
		for _, occurrence := range occurrences {
			extents[s.extentOf(occurrence)] = true
		}
		for _, class := range classes {
			near[extent{occurrences[0].Before(), class}] = true
		}
		for e := range extents {
			near[e] = true
			for _, opened := range s.opened[e.span] {
				near[opened] = true
			}
			for _, other := range s.joined[e.span] {
				near[s.extentOf(other)] = true
			}
		}
	}
	free := func(key string) bool { return s.freeGlobally(key, twin, home) }
	if local {
		free = func(key string) bool { return s.freeLocally(key, twin, near) }
	}
	for attempt := 0; ; attempt++ {
		name := s.candidate(candidates, attempt)
		key := s.target.Dialect.Key(name)
		if s.target.Reserved(key) || !free(key) {
			continue
		}
		for e := range extents {
			s.claimedIn[localKey{e.span, key}] = twin
		}
		if !local {
			s.claimed[key] = append(s.claimed[key], globalClaim{home, twin})
		}
		return name
	}
}

func (s *space) freeGlobally(key, twin string, home *source.File) bool {
	audience := s.audienceOf(home)
	for file := range audience {
		if s.wordsIn(whole(file))[key] {
			return false
		}
	}
	return !slices.ContainsFunc(s.claimed[key], func(other globalClaim) bool {
		return (twin == "" || twin != other.twin) && (audience[other.home] || s.audienceOf(other.home)[home])
	})
}

func (s *space) freeLocally(key, twin string, extents map[extent]bool) bool {
	for e := range extents {
		if other, claimed := s.claimedIn[localKey{e.span, key}]; claimed && (twin == "" || twin != other) {
			return false
		}
		if s.wordsIn(e.span)[key] || e.class.File != nil && s.target.HasComponent(e.class, key) ||
			slices.ContainsFunc(s.claimed[key], func(other globalClaim) bool { return s.audienceOf(other.home)[e.span.File] }) {
			return false
		}
	}
	return true
}

// candidate returns the nth name to try. After the given ones come numbered
// forms of the first, with the number among the characters that count.
func (s *space) candidate(candidates []string, n int) string {
	if n < len(candidates) {
		return candidates[n]
	}
	name, number := candidates[0], strconv.Itoa(n-len(candidates)+2)
	significant := len(s.target.Dialect.Key(strings.Repeat("x", len(name)+len(number))))
	cut := significant - len(number)
	if s.target.Dialect == ir.ObjectPascal {
		return name[:cut] + number
	}
	return name[:cut] + number + name[cut:]
}

// Prefixed returns a name after a prefix, in the style of the name: heap gives
// itsHeap, and Write gives DoWrite.
func Prefixed(prefix, name string) string {
	if prefix == "a" && strings.ContainsRune("aeiouAEIOU", rune(name[0])) {
		prefix = "an"
	}
	if name[0] >= 'A' && name[0] <= 'Z' {
		prefix = Capitalised(prefix)
	}
	return prefix + Capitalised(name)
}

// Capitalised returns a name with a capital first letter.
func Capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }
