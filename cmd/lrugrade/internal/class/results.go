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
	hasStore := slices.ContainsFunc(files, func(file fs.DirEntry) bool { return file.Name() == storeFolder && file.IsDir() })
	if len(files) > 0 && !hasStore && !isOurPage(filepath.Join(out, SummaryFile)) {
		return fmt.Errorf("%s has files that lrugrade did not write, so nothing was written; name a new folder", out)
	}
	for _, folder := range []string{storeFolder, pagesFolder} {
		if err := os.MkdirAll(filepath.Join(out, folder), 0o777); err != nil {
			return text.FileError("write in", out, err)
		}
	}
	return nil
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
	if err := removeOtherPages(filepath.Join(out, pagesFolder), pages); err != nil {
		return err
	}
	var rows []feedback.Row
	for i, s := range students {
		o := outcomes[i]
		if err := write(filepath.Join(pagesFolder, pages[i]), feedback.Page(s.name, o.marks, o.problem)); err != nil {
			return err
		}
		rows = append(rows, o.row(s, pagesFolder+"/"+url.PathEscape(pages[i])))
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

// removeOtherPages removes the pages of students who are no longer there. It
// leaves a teacher's own files.
func removeOtherPages(folder string, pages []string) error {
	files, err := os.ReadDir(folder)
	for _, file := range files {
		name := filepath.Join(folder, file.Name())
		if err == nil && !slices.Contains(pages, file.Name()) && isOurPage(name) {
			err = os.Remove(name)
		}
	}
	return err
}

// pageNames gives each student a file name that is safe, and their own, on any
// file system: some ignore case, or take é and e with an accent for the same.
func pageNames(students []*student) []string {
	taken := hashtbl.New[string, bool](len(students))
	var names []string
	for _, s := range students {
		stem := safeName(s.name)
		if s.id != "" {
			stem += "-" + safeName(s.id)
		}
		name := stem
		for n := 2; taken.Has(likeness(name)); n++ {
			name = fmt.Sprintf("%s~%d", stem, n)
		}
		taken.Add(likeness(name), true)
		names = append(names, name+".html")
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
