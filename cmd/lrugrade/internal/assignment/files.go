package assignment

import (
	"io/fs"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
	"example.com/lrukit/cmd/lrugrade/internal/source"
)

// Beside a submission, the reference's and the starter's packages take the course
// packages' places. The rest cannot keep its own paths, which are internal.
var relocate = strings.NewReplacer(
	"cmd/lrugrade/internal/assignment/reference/", "",
	"cmd/lrugrade/internal/assignment/starter/", "",
	"cmd/lrugrade/internal/assignment/", meter.Ours+"/",
	"cmd/lrugrade/internal/kit/", meter.Ours+"/",
)

// Files returns all but the tests under a folder of embedded source, with paths
// from there, and with imports as they must be beside a submission.
func Files(embedded fs.FS, folder string) []source.File {
	var files []source.File
	err := fs.WalkDir(embedded, folder, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(embedded, name)
		files = append(files, source.File{Path: strings.TrimPrefix(name, folder+"/"), Text: relocate.Replace(string(text))})
		return err
	})
	if err != nil {
		panic(err) // no such folder is embedded
	}
	return files
}

// API returns the IDs of what the starter declares in a package: in one of its
// files, or with "" in all.
func API(pkg, file string) []string {
	var ids []string
	for _, each := range Files(Source, "starter/"+pkg) {
		if strings.HasSuffix(each.Path, ".go") && (file == "" || each.Path == file) {
			ids = append(ids, source.IDs(each)...)
		}
	}
	return ids
}
