// Package web holds the pages of ols web. Their names are not a stable interface.
package web

import "embed"

// Files is all that a server hands out. The folder static has what only the static archive needs.
//
//go:embed *.html *.js *.css *.svg
var Files embed.FS
