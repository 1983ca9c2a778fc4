// Package assignment is what a teacher would edit.
package assignment

import "embed"

// Source is the assignment's Go source, which the grader compiles beside a submission.
//
//go:embed checks fault reference starter
var Source embed.FS
