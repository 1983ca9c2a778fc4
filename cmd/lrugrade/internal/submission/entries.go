package submission

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// The limits, past which a submission is refused.
const (
	maxEntries     = 20_000
	maxZipBytes    = 100 << 20 // packed or unpacked
	maxFileBytes   = 1 << 20   // of one Go file
	maxSourceBytes = 8 << 20   // of all those that are graded
)

var errLink = errors.New("it is a link or a special file; hand in ordinary files")

// An entry is a file of a submission, not yet read.
type entry struct {
	path string
	open func() (io.ReadCloser, error)
}

func (e entry) read() ([]byte, error) {
	file, err := e.open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if len(raw) > maxFileBytes {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB for a Go file", maxFileBytes>>20)
	}
	return raw, err
}

// isClutter reports whether a file or folder is never part of a solution.
func isClutter(name string) bool {
	return name != "." && strings.HasPrefix(name, ".") || slices.Contains([]string{"__MACOSX", "vendor", "testdata", "node_modules"}, name)
}

// list returns a submission's files, sorted, without the clutter.
func list(name string) (entries []entry, closeAll func() error, err error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, nil, text.FileError("read", "it", err)
	}
	if info.IsDir() {
		entries, err = listFolder(os.DirFS(name))
		closeAll = func() error { return nil }
	} else {
		entries, closeAll, err = listZip(name, info)
	}
	if err != nil {
		return nil, nil, err
	}
	slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(a.path, b.path) })
	return entries, closeAll, nil
}

func listFolder(folder fs.FS) (entries []entry, err error) {
	err = fs.WalkDir(folder, ".", func(name string, found fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case len(entries) == maxEntries:
			return fmt.Errorf("it has more than the limit of %d files", maxEntries)
		case name != "." && isClutter(found.Name()):
			if found.IsDir() {
				return fs.SkipDir
			}
		case found.Type().IsRegular():
			entries = append(entries, entry{name, func() (io.ReadCloser, error) { return folder.Open(name) }})
		case !found.IsDir():
			// A link is never followed. It matters only in the place of code.
			if slices.Contains(Packages[:], found.Name()) {
				name += "/*.go"
			}
			entries = append(entries, entry{name, func() (io.ReadCloser, error) { return nil, errLink }})
		}
		return nil
	})
	return entries, err
}

func listZip(name string, info fs.FileInfo) ([]entry, func() error, error) {
	if !info.Mode().IsRegular() {
		return nil, nil, errLink
	}
	if info.Size() > maxZipBytes {
		return nil, nil, fmt.Errorf("it is larger than the limit of %d MiB", maxZipBytes>>20)
	}
	archive, err := zip.OpenReader(name)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // which zipEntries words better
		return nil, nil, fmt.Errorf("it is neither a folder nor a whole zip (%v)", err)
	}
	entries, err := zipEntries(archive.File)
	if err != nil {
		archive.Close()
	}
	return entries, archive.Close, err
}

func zipEntries(files []*zip.File) (entries []entry, err error) {
	if len(files) > maxEntries {
		return nil, fmt.Errorf("it has more than the limit of %d files", maxEntries)
	}
	room := uint64(maxZipBytes)
	for _, file := range files {
		name := path.Clean(strings.ReplaceAll(file.Name, `\`, "/")) // as some Windows tools write them
		parts := strings.Split(name, "/")
		switch {
		case parts[0] == ".." || parts[0] == "" || len(name) > 1 && name[1] == ':':
			return nil, fmt.Errorf("the entry %s leads outside the folder", text.Quote(file.Name))
		case file.Mode().Type()&^fs.ModeDir != 0:
			return nil, fmt.Errorf("the entry %s: %w", text.Quote(file.Name), errLink)
		case file.UncompressedSize64 > room:
			return nil, fmt.Errorf("it unpacks to more than the limit of %d MiB", maxZipBytes>>20)
		case !file.Mode().IsDir() && !slices.ContainsFunc(parts, isClutter):
			entries = append(entries, entry{name, file.Open})
		}
		room -= file.UncompressedSize64
	}
	return entries, nil
}
