package class

import (
	"bytes"
	"crypto/rand"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/feedback"
	"example.com/lrukit/hashtbl"
)

// What a run writes.
const (
	SummaryFile = "summary.html"
	marksFile   = "marks.csv"
	pagesFolder = "feedback"
)

// claimFolder makes the folder for the results. It accepts one that is empty, or
// that an earlier run has made.
func claimFolder(out string) error {
	files, err := os.ReadDir(out)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return text.FileError("write in", out, err)
	}
	isEmpty := !slices.ContainsFunc(files, func(file fs.DirEntry) bool { return file.Name() != ".DS_Store" })
	if !isEmpty && !isOurFolder(out) {
		return fmt.Errorf("%s has files that lrugrade did not write, so nothing was written; name a new folder", out)
	}
	for _, folder := range []string{storeFolder, pagesFolder} {
		if err := os.MkdirAll(filepath.Join(out, folder), 0o777); err != nil {
			return text.FileError("write in", out, err)
		}
	}
	return nil
}

// isOurFolder knows a folder by its store or, if that is gone, by all the rest.
func isOurFolder(folder string) bool {
	isFolder := func(name string) bool {
		info, err := os.Stat(filepath.Join(folder, name))
		return err == nil && info.IsDir()
	}
	return isFolder(storeFolder) || isFolder(pagesFolder) && isOurPage(filepath.Join(folder, SummaryFile))
}

func isOurPage(name string) bool {
	page, err := os.ReadFile(name)
	return err == nil && bytes.Contains(page, []byte(feedback.Signature))
}

// writeWhole writes a file by way of one in a scratch folder, so that an
// interruption leaves the old one or the new.
func writeWhole(scratch, name string, content []byte) error {
	temporary := filepath.Join(scratch, rand.Text()+".part")
	err := os.WriteFile(temporary, content, 0o666)
	if err == nil {
		err = os.Rename(temporary, name)
	}
	if err != nil {
		return text.FileError("write", name, err)
	}
	return nil
}

func writeResults(out string, exercises []int, students []*student, outcomes []outcome, leftOut []string) error {
	write := func(name string, content []byte) error {
		return writeWhole(filepath.Join(out, storeFolder), filepath.Join(out, name), content)
	}
	pages := pageNames(students)
	if err := removeOtherPages(out, pages); err != nil {
		return err
	}
	var rows []feedback.Row
	for i, s := range students {
		o := outcomes[i]
		if err := write(filepath.Join(pagesFolder, pages[i]), feedback.Page(s.name, o.marks, o.problem)); err != nil {
			return err
		}
		rows = append(rows, o.row(s, linkTo(pages[i])))
	}
	if err := write(SummaryFile, feedback.Summary(rows, exercises, leftOut)); err != nil {
		return err
	}
	return write(marksFile, marksTable(exercises, students, outcomes))
}

// marksTable starts with a byte-order mark, without which Excel does not read UTF-8.
func marksTable(exercises []int, students []*student, outcomes []outcome) []byte {
	rows := [][]string{append(feedback.CSVHeader(exercises), "student", "id", "late")}
	for i, s := range students {
		late := ""
		if s.late {
			late = "yes"
		}
		row := feedback.CSVRow(s.submission, exercises, outcomes[i].marks, outcomes[i].problem)
		rows = append(rows, append(row, feedback.AsText(s.name), feedback.AsText(s.id), late))
	}
	table := bytes.NewBufferString("\ufeff")
	csv.NewWriter(table).WriteAll(rows) // a buffer takes everything
	return table.Bytes()
}

func linkTo(page string) string { return pagesFolder + "/" + url.PathEscape(page) }

// removeOtherPages removes the pages of students who are no longer there. It
// goes by the last summary's links, and so leaves a teacher's own files and copies.
func removeOtherPages(out string, pages []string) error {
	summary, _ := os.ReadFile(filepath.Join(out, SummaryFile)) // without one, there are no pages
	files, err := os.ReadDir(filepath.Join(out, pagesFolder))
	for _, file := range files {
		wasLinked := bytes.Contains(summary, []byte(`href="`+linkTo(file.Name())+`"`))
		if err == nil && wasLinked && !slices.Contains(pages, file.Name()) {
			err = os.Remove(filepath.Join(out, pagesFolder, file.Name()))
		}
	}
	return err
}

// pageNames gives each student a file name that is safe, and their own, on any
// file system. Students whose names would clash each get a tag from their
// submission's name, so a late arrival never takes over another's page.
func pageNames(students []*student) []string {
	uses := hashtbl.New[string, int](len(students))
	var names []string
	for _, s := range students {
		name := safeName(s.name)
		if s.id != "" {
			name += "-" + safeName(s.id)
		}
		count, _ := uses.Get(likeness(name))
		uses.Add(likeness(name), count+1)
		names = append(names, name)
	}
	for i, s := range students {
		if count, _ := uses.Get(likeness(names[i])); count > 1 {
			names[i] += "~" + hashOf([]byte(s.submission))[:8]
		}
		names[i] += ".html"
	}
	return names
}

// likeness is the same for names that differ only in case, or in how the accent
// on a Latin letter is encoded.
func likeness(name string) string {
	var kept []rune
	for _, r := range strings.ToLower(name) {
		switch {
		case unicode.IsMark(r) && len(kept) > 0:
			kept[len(kept)-1] = '?'
		case unicode.In(r, unicode.Latin) && r > unicode.MaxASCII:
			kept = append(kept, '?')
		default:
			kept = append(kept, r)
		}
	}
	return string(kept)
}

// maxNameLetters keeps a file name within 255 bytes, with an id beside it.
const maxNameLetters = 40

// safeName keeps a name's letters and digits, in any script, with - between words.
func safeName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) })
	letters := []rune(strings.Join(words, "-"))
	safe := string(letters[:min(len(letters), maxNameLetters)])
	if safe == "" || windowsDevice.MatchString(safe) {
		return "student" + safe
	}
	return safe
}

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`)
