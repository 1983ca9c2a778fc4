package class

import (
	"cmp"
	"errors"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
	"example.com/lrukit/hashtbl"
)

// A student is one submission of a download, not yet read.
type student struct {
	name, id   string
	late       bool
	submission string // its folder or first file in the download
	entries    []submission.Entry

	canvasArchives []string // those of its files that are archives named as by Canvas
}

// A claim says whose a file or folder at the top of a download is.
type claim struct {
	student
	key    string // the same for all of one student's files
	inside string // what it is called in their submission; "" for the submission itself

	isCanvasArchive bool
}

// Name, participant id, plugin; then without folders, the file's name. A team
// that is in no group has no id.
var moodleName = regexp.MustCompile(`^(.*?)(?:_(\d+))?_assignsubmission_[a-z]+(?:_(.*))?$`)

// A naming reads one kind of name. It is false for any other.
type naming func(submission.Entry) (claim, bool)

func claimByMoodle(e submission.Entry) (claim, bool) {
	m := moodleName.FindStringSubmatch(topOf(e))
	if m == nil {
		return claim{}, false
	}
	return claim{student: student{name: m[1], id: m[2]}, key: "moodle/" + m[1] + "/" + m[2], inside: m[3]}, true
}

// claimByName is false for a file that is no submission, such as a list of grades.
func claimByName(e submission.Entry) (claim, bool) {
	top := topOf(e)
	c := claim{student: student{name: top}, key: "plain/" + top}
	if e.IsFolder || e.Path != top {
		return c, top != "" && top != ".."
	}
	c.name = strings.TrimSuffix(strings.TrimSuffix(top, path.Ext(top)), ".tar")
	c.inside = top
	return c, e.IsArchive()
}

// claimOf tries each naming in turn.
func claimOf(e submission.Entry, namings ...naming) (claim, bool) {
	for _, read := range namings {
		if c, ok := read(e); ok {
			return c, true
		}
	}
	return claim{}, false
}

func topOf(e submission.Entry) string {
	top, _, _ := strings.Cut(e.Path, "/")
	return top
}

// isOneSolution reports whether entries are a solution's own files.
func isOneSolution(entries []submission.Entry) bool {
	return slices.ContainsFunc(entries, func(e submission.Entry) bool {
		_, isFromSite := claimOf(e, claimByMoodle, claimByCanvas)
		folder := path.Dir(e.Path)
		isLoose := folder == "." && !isFromSite
		return path.Ext(e.Path) == ".go" && (isLoose || assignment.Layer(folder) >= 0)
	})
}

// liftMoodleFolders brings Moodle's folders and files to the top, from however
// deep, and drops the folders that only held them.
func liftMoodleFolders(entries []submission.Entry) []submission.Entry {
	wrappers := hashtbl.New[string, bool](0)
	for i, e := range entries {
		parts := strings.Split(e.Path, "/")
		at := slices.IndexFunc(parts, moodleName.MatchString)
		if at > 0 && parts[0] != ".." && parts[0] != "" {
			for depth := 1; depth <= at; depth++ {
				wrappers.Add(strings.Join(parts[:depth], "/"), true)
			}
			entries[i].Path = strings.Join(parts[at:], "/")
		}
	}
	return slices.DeleteFunc(entries, func(e submission.Entry) bool { return e.IsFolder && wrappers.Has(e.Path) })
}

// unwrap looks inside a single folder that holds the whole class.
func unwrap(entries []submission.Entry) []submission.Entry {
	outer, _ := group(entries)
	if len(outer) != 1 || outer[0].id != "" {
		return entries
	}
	var inside []submission.Entry
	for _, e := range entries {
		if rest, ok := strings.CutPrefix(e.Path, outer[0].submission+"/"); ok {
			e.Path = rest
			inside = append(inside, e)
		}
	}
	inside = unwrap(inside)
	students, _ := group(inside)
	hasID := slices.ContainsFunc(students, func(s *student) bool { return s.id != "" })
	if hasID || len(students) > 1 && !isOneSolution(inside) {
		return inside
	}
	return entries
}

// roster returns a download's students by name, and the files that are nobody's.
func roster(entries []submission.Entry) (students []*student, leftOut []string, err error) {
	entries = liftMoodleFolders(unwrap(entries))
	students, leftOut = group(entries)
	hasID := slices.ContainsFunc(students, func(s *student) bool { return s.id != "" })
	switch {
	case !hasID && isOneSolution(entries):
		return nil, nil, errors.New("it is one submission, not a class; grade it with lrugrade check")
	case len(students) == 0:
		return nil, nil, errors.New("it has no submission: no folder or zip, and no file named as Moodle or Canvas names them")
	}
	slices.SortStableFunc(students, func(a, b *student) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)), cmp.Compare(a.submission, b.submission))
	})
	return students, leftOut, nil
}

func group(entries []submission.Entry) (students []*student, leftOut []string) {
	students, leftOut = groupBy(entries, claimByMoodle, claimByCanvas, claimByName)
	if onlyLooksLikeCanvas(students) {
		return groupBy(entries, claimByMoodle, claimByName)
	}
	return students, leftOut
}

func groupBy(entries []submission.Entry, namings ...naming) (students []*student, leftOut []string) {
	byKey := hashtbl.New[string, *student](0)
	for _, e := range entries {
		top := topOf(e)
		c, ok := claimOf(e, namings...)
		if !ok {
			leftOut = append(leftOut, e.Path)
			continue
		}
		s, isKnown := byKey.Get(c.key)
		if !isKnown {
			s = &c.student
			s.submission = top
			byKey.Add(c.key, s)
			students = append(students, s)
		}
		s.late = s.late || c.late
		if c.isCanvasArchive {
			s.canvasArchives = append(s.canvasArchives, top)
		}
		e.Path = strings.TrimPrefix(c.inside+strings.TrimPrefix(e.Path, top), "/")
		if e.Path == "" {
			e.Path = "."
		}
		// Canvas lets two files have one name.
		for e.Path != "." && slices.ContainsFunc(s.entries[max(0, len(s.entries)-maxUploads):], func(other submission.Entry) bool { return other.Path == e.Path }) {
			e.Path = path.Join(path.Dir(e.Path), "another "+path.Base(e.Path))
		}
		s.entries = append(s.entries, e)
	}
	return students, leftOut
}

// maxUploads is how far back a file of the same name is looked for.
const maxUploads = 100
