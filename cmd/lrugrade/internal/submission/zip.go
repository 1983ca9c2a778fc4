package submission

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/lrukit/cmd/internal/text"
)

var errNoZip = errors.New("it is neither a folder nor a whole zip")

func listZip(packed io.ReaderAt, size int64, limits Limits) ([]Entry, error) {
	archive, err := zip.NewReader(packed, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // which is worded better below
		return nil, fmt.Errorf("%w (%v)", errNoZip, err)
	}
	if len(archive.File) > limits.Files {
		return nil, limits.tooManyFiles()
	}
	var entries []Entry
	room := limits.ZipBytes
	for _, file := range archive.File {
		if file.UncompressedSize64 > room {
			return nil, limits.tooLarge()
		}
		room -= file.UncompressedSize64
		entry := zipEntry(file)
		isWanted := entry.Path != "." && !slices.ContainsFunc(strings.Split(entry.Path, "/"), isClutter)
		if isWanted || entry.refusal != nil {
			entries = append(entries, entry)
		}
	}
	return entries, nil
}

func zipEntry(file *zip.File) Entry {
	written := strings.ReplaceAll(decodeName(file.Name), `\`, "/") // as some Windows tools write them
	name := path.Clean(written)
	entry := Entry{Path: name, IsFolder: strings.HasSuffix(written, "/"), unpacked: file.UncompressedSize64, open: file.Open}
	first, _, _ := strings.Cut(name, "/")
	switch {
	case first == ".." || first == "" || len(name) > 1 && name[1] == ':':
		entry.Path = written // which may still say whose it is
		entry.refusal = fmt.Errorf("the entry %s leads outside the folder", text.Quote(file.Name))
	case file.Mode().Type()&^fs.ModeDir != 0:
		entry.refusal = fmt.Errorf("the entry %s: %w", text.Quote(file.Name), errLink)
	case file.Flags&1 != 0:
		entry.refusal = fmt.Errorf("the entry %s needs a password; hand in a zip without one", text.Quote(file.Name))
	}
	return entry
}

// codePage437 is the letters from byte 0x80 on, in the zip format's old encoding.
var codePage437 = []rune("ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº")

// decodeName returns a name in a zip as UTF-8.
func decodeName(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	var decoded []rune
	for _, b := range []byte(name) {
		switch {
		case b < utf8.RuneSelf:
			decoded = append(decoded, rune(b))
		case int(b-utf8.RuneSelf) < len(codePage437):
			decoded = append(decoded, codePage437[b-utf8.RuneSelf])
		default:
			decoded = append(decoded, utf8.RuneError)
		}
	}
	return string(decoded)
}

func (e Entry) isUntriedZip() bool { return e.hasExtension(".zip") && e.damage == nil }

// openZips puts what each zip holds in its place, as if it were a folder.
func openZips(entries []Entry) ([]Entry, error) {
	var opened []Entry
	var packed uint64
	for _, e := range entries {
		if !e.isUntriedZip() {
			opened = append(opened, e)
			continue
		}
		raw, err := e.read(int64(limits.ZipBytes), "a zip")
		var inside []Entry
		if err == nil {
			inside, err = listZip(bytes.NewReader(raw), int64(len(raw)), limits)
		}
		if errors.Is(err, errNoZip) { // it may have nothing to do with the solution
			e.damage = err
			opened = append(opened, e)
			continue
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", e.Path, err)
		}
		packed += uint64(len(raw))
		if packed > limits.ZipBytes {
			return nil, fmt.Errorf("its zips are larger than the limit of %d MiB", limits.ZipBytes>>20)
		}
		for _, each := range inside {
			each.Path = e.Path + "/" + each.Path
			opened = append(opened, each)
		}
	}
	sortEntries(opened)
	return opened, check(opened)
}
