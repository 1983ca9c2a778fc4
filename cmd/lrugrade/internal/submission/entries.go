package submission

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/assignment"
)

// Limits bound a folder or a zip.
type Limits struct {
	Files    int
	ZipBytes uint64 // packed or unpacked
}

// The limits, past which a submission is refused.
var limits = Limits{Files: 20_000, ZipBytes: 100 << 20}

const (
	maxFileBytes   = 1 << 20 // of one Go file
	maxSourceBytes = 8 << 20 // of all those that are graded
	maxZipDepth    = 3       // zips inside a submission, one in another
)

var errLink = errors.New("it is a link or a special file; hand in ordinary files")

// An Entry is a file or folder of a submission, not yet read.
type Entry struct {
	Path     string
	IsFolder bool

	isLink   bool
	unpacked uint64 // its size, if it is in a zip
	refusal  error  // for the submission that it is part of
	damage   error  // why it is no zip, once that has been tried
	open     func() (io.ReadCloser, error)
}

func (e Entry) read(limit int64, what string) ([]byte, error) {
	file, err := e.open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	raw, err := io.ReadAll(io.LimitReader(file, limit+1))
	if int64(len(raw)) > limit {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB for %s", limit>>20, what)
	}
	return raw, err
}

// hasExtension ignores case.
func (e Entry) hasExtension(extensions ...string) bool {
	return !e.IsFolder && slices.Contains(extensions, strings.ToLower(path.Ext(e.Path)))
}

// IsArchive reports whether the entry is a zip, or an archive of another kind.
func (e Entry) IsArchive() bool {
	return e.hasExtension(".zip", ".gz", ".tgz", ".tar", ".rar", ".7z", ".bz2", ".xz")
}

// isClutter reports whether a file or folder is never part of a solution.
func isClutter(name string) bool {
	isHidden := strings.HasPrefix(name, ".") && name != "." && name != ".."
	return isHidden || slices.Contains([]string{"__MACOSX", "vendor", "testdata", "node_modules"}, name)
}

// List returns what is in a folder or a zip, sorted and without the clutter.
// The entries can be read until done is called.
func List(name string, limits Limits) (entries []Entry, done func(), err error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, nil, text.FileError("read", "it", err)
	}
	done = func() {}
	switch {
	case info.IsDir():
		entries, err = listFolder(name, limits)
	case !info.Mode().IsRegular():
		err = errLink
	case filepath.Ext(name) == ".go":
		err = errors.New("it is one Go file; name the folder that holds it")
	case uint64(info.Size()) > limits.ZipBytes:
		err = fmt.Errorf("it is larger than the limit of %d MiB", limits.ZipBytes>>20)
	default:
		file, openErr := os.Open(name)
		if openErr != nil {
			return nil, nil, text.FileError("read", "it", openErr)
		}
		done = func() { file.Close() }
		entries, err = listZip(file, info.Size(), limits)
	}
	if err != nil {
		done()
		return nil, nil, Refusal{err}
	}
	sortEntries(entries)
	return entries, done, nil
}

func sortEntries(entries []Entry) {
	slices.SortStableFunc(entries, func(a, b Entry) int { return strings.Compare(a.Path, b.Path) })
}

func (l Limits) tooManyFiles() error {
	return fmt.Errorf("it has more than the limit of %d files", l.Files)
}

func (l Limits) tooLarge() error {
	return fmt.Errorf("it unpacks to more than the limit of %d MiB", l.ZipBytes>>20)
}

// listFolder does not use package fs, which refuses names that are not UTF-8.
func listFolder(folder string, limits Limits) ([]Entry, error) {
	var entries []Entry
	err := filepath.WalkDir(folder+string(filepath.Separator), func(full string, found fs.DirEntry, err error) error {
		name, _ := filepath.Rel(folder, full) // one is inside the other
		name = filepath.ToSlash(name)
		switch {
		case name == ".":
			return err
		case err != nil:
			entries = append(entries, Entry{Path: name, IsFolder: true, refusal: text.FileError("read", name, err)})
		case len(entries) == limits.Files:
			return limits.tooManyFiles()
		case isClutter(found.Name()) && found.IsDir():
			return fs.SkipDir
		case isClutter(found.Name()):
		case found.IsDir():
			entries = append(entries, Entry{Path: name, IsFolder: true})
		case found.Type().IsRegular():
			entries = append(entries, Entry{Path: name, open: func() (io.ReadCloser, error) { return os.Open(full) }})
		default:
			entries = append(entries, linkEntry(full, name))
		}
		return nil
	})
	return entries, err
}

// linkEntry is for a link, which is never followed. It matters only in the
// place of code.
func linkEntry(full, name string) Entry {
	link := Entry{Path: name, isLink: true, open: func() (io.ReadCloser, error) { return nil, errLink }}
	target, err := os.Stat(full)
	link.IsFolder = err == nil && target.IsDir()
	if assignment.Layer(path.Base(name)) >= 0 {
		link.refusal = fmt.Errorf("%s: %w", name, errLink)
	}
	return link
}

// check holds one student's entries to the limits.
func check(entries []Entry) error {
	if len(entries) > limits.Files {
		return limits.tooManyFiles()
	}
	unpacked := uint64(0)
	for _, e := range entries {
		if e.refusal != nil {
			return e.refusal
		}
		if e.isLink && e.Path == "." {
			return errLink
		}
		unpacked += e.unpacked
	}
	if unpacked > limits.ZipBytes {
		return limits.tooLarge()
	}
	return nil
}
