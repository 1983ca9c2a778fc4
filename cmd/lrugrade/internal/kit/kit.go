// Package kit carries the Go source that the grader compiles beside a
// submission. Its folders are ordinary packages, so vet and staticcheck see them:
//
//	checks     what each implementation exercise must do, and its model
//	harness    runs one check, shrinks a failure and prints it as Go
//	meter      counts the steps that the code under test takes
//	guard      limits its memory
//	hash       a maphash that leaves nothing to chance
//	reference  a correct solution that can be told to make one mistake
//	fault      the list of those mistakes
//	starter    what students are handed
package kit

import (
	"embed"
	"io/fs"
	"path"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
)

// Module is the module path under which the kit and submissions are compiled.
const Module = "example.com/lrukit"

// Home is the kit's folder there. It cannot keep its own, which is internal.
const Home = "gradekit"

//go:embed harness meter guard hash
var ownSource embed.FS

var relocate = strings.NewReplacer(
	"cmd/lrugrade/internal/assignment/reference/", "",
	"cmd/lrugrade/internal/assignment/starter/", "",
	"cmd/lrugrade/internal/assignment/", Home+"/",
	"cmd/lrugrade/internal/kit/", Home+"/",
)

// File is a file's path, with slashes, and its text.
type File struct {
	Path, Text string
}

// Files returns all that is under one of the kit's folders, with paths from
// there. Imports are rewritten: the reference's and the starter's packages take
// the course packages' places, and the rest is under Home.
func Files(folder string) []File {
	source := ownSource
	if _, err := fs.Stat(source, folder); err != nil {
		source = assignment.Source
	}
	var files []File
	err := fs.WalkDir(source, folder, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := source.ReadFile(name)
		files = append(files, File{path.Clean(name[len(folder)+1:]), relocate.Replace(string(text))})
		return err
	})
	if err != nil {
		panic(err) // no such folder is embedded
	}
	return files
}
