package scan

// A few small files that include one another can stand for more text than any
// memory holds. Past a limit the root is refused whole, with one message.

import "lisaport/grammar/source"

const (
	// maxTokens bounds a file, and a root with its includes.
	maxTokens           = 4_000_000
	maxErrors           = 50
	maxIncludeDepth     = 32
	maxIncludes         = 10000
	maxConditionalDepth = 100
)

func (p *Preprocessor) refuse(at source.Span, format string, limit int) {
	p.out.Diagnostics.Errorf(at, "syntax-limit", format, limit)
	p.refused = true
}

// dropIfRefused spares the later phases the text up to the refusal.
func (p *Preprocessor) dropIfRefused() {
	if p.refused {
		*p.out = Stream{Diagnostics: p.out.Diagnostics, End: source.Span{File: p.files[0].text.File}, Refused: true}
	}
}
