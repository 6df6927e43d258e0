// Package docs holds the manual, so that lisaport explain says what the pages say.
package docs

import "embed"

// Pages holds the Markdown pages.
//
//go:embed *.md
var Pages embed.FS
