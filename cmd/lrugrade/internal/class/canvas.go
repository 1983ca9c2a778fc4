package class

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

var (
	// Name, LATE, user id, file id and the file's name. With anonymous grading
	// there is no name. Text or a link has no file id.
	canvasName = regexp.MustCompile(`^(?:([^ .]*?)_(?i:(LATE)_)?(\d+)|(?:(LATE)_)?(anon_[A-Za-z0-9]+))_(?:\d+_(.+)|(text\.html|link\.html))$`)
	// A name such as team_2, whose number is too short for an id beside the next two.
	// Canvas leaves no number between underscores within a name.
	numberedName = regexp.MustCompile(`^((?:[^ ._]*[^ ._\d][^ ._]*_)+\d\d?)_(\d{3,})_(?:\d{3,}_(.+)|(text\.html|link\.html))$`)
)

func claimByCanvas(e submission.Entry) (claim, bool) {
	m := canvasName.FindStringSubmatch(e.Path)
	if m == nil || e.IsFolder || e.Path != topOf(e) {
		return claim{}, false
	}
	id, file := m[3]+m[5], m[6]+m[7]
	s := student{name: cmp.Or(m[1], id), id: id, late: m[2]+m[4] != ""}
	if m[1] == "anon" || m[1] == "LATE_anon" { // an anonymous id of digits alone
		s = student{name: "anon_" + id, id: "anon_" + id, late: m[1] != "anon"}
	} else if n := numberedName.FindStringSubmatch(e.Path); n != nil && !s.late {
		s, file = student{name: n[1], id: n[2]}, n[3]+n[4]
	}
	return claim{student: s, key: "canvas/" + s.name + "/" + s.id, inside: file, isCanvasArchive: e.IsArchive()}, true
}

// maxSerialDigits is too few for a file id of Canvas's, which counts every upload
// to a whole site.
const maxSerialDigits = 3

// onlyLooksLikeCanvas reports whether a whole class would be one student, as
// cs101_2024_1_ann.zip and cs101_2024_2_bob.zip would. A second user, a LATE or a
// long file id shows that the names are Canvas's after all.
func onlyLooksLikeCanvas(students []*student) bool {
	users := slices.DeleteFunc(slices.Clone(students), func(s *student) bool { return s.id == "" })
	if len(users) != 1 || users[0].late {
		return false
	}
	archives := users[0].canvasArchives
	hasLongID := func(name string) bool {
		_, afterUser, _ := strings.Cut(name, "_"+users[0].id+"_")
		fileID, _, _ := strings.Cut(afterUser, "_")
		return len(fileID) > maxSerialDigits
	}
	return len(archives) > 1 && !slices.ContainsFunc(archives, hasLongID)
}
