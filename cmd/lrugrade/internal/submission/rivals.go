package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
	"example.com/lrukit/cmd/lrugrade/internal/source"
)

// skip records a place that is not graded, unless it lies in one that is recorded.
func (s *Submission) skip(place string) {
	if !slices.ContainsFunc(s.Skipped, func(other string) bool { return place == other || isInside(place, other) }) {
		s.Skipped = append(s.Skipped, place)
	}
}

// weighRivals looks at whatever else may hold a solution. One beside the chosen
// one is a reason to refuse. One inside it is taken for a backup and only noted,
// unless the chosen one is the bare starter.
func (s *Submission) weighRivals(entries []Entry, root string) error {
	helpers := s.Helpers(s.code())
	isHelper := func(file string) bool {
		return slices.ContainsFunc(helpers, func(p *Package) bool { return p.from == path.Dir(file) })
	}
	for _, e := range entries {
		entryRoot, layer := place(e.Path)
		switch {
		case layer >= 0 && entryRoot != root && isInside(entryRoot, root) && !isCommand(e.Path) && !isHelper(e.Path):
			s.skip(entryRoot)
		case !e.IsArchive():
		case !s.HasCode() && e.damage != nil:
			return fmt.Errorf("it holds no course package, but the archive %s, and %w", e.Path, e.damage)
		case !s.HasCode():
			return fmt.Errorf("it holds no course package, but the archive %s; unpack that first", e.Path)
		case !e.isUntriedZip() || root == "":
			s.skip(e.Path)
		case !s.hasRivalIn(e):
		case isInside(e.Path, root):
			s.skip(e.Path)
		default:
			return twoSolutions(root, e.Path)
		}
	}
	for _, file := range s.copies {
		s.skip(file)
	}
	if s.Skipped != nil && s.isStarter() {
		return twoSolutions(path.Join(root, s.Course[0].Folder), s.Skipped[0])
	}
	return nil
}

func (s *Submission) code() []source.File {
	var all []source.File
	for _, p := range s.Course {
		all = append(all, p.Code...)
	}
	return all
}

// hasRivalIn reports whether a zip holds other code than this, and than the starter.
func (s *Submission) hasRivalIn(zip Entry) bool {
	entries, root, err := unpack([]Entry{zip})
	if err != nil {
		return false
	}
	other, err := assemble(entries, root)
	sameText := func(a, b source.File) bool { return a.Text == b.Text }
	return err == nil && other.code() != nil && !other.isStarter() && !slices.EqualFunc(s.code(), other.code(), sameText)
}

// isStarter reports whether no function of the starter has been written.
func (s *Submission) isStarter() bool {
	unwritten := func(files []source.File) (count int) {
		for _, file := range files {
			count += strings.Count(file.Text, assignment.Unwritten)
		}
		return count
	}
	for _, p := range s.Course {
		if p.Code != nil && unwritten(p.Code) < unwritten(assignment.Files(assignment.Source, "starter/"+p.Folder)) {
			return false
		}
	}
	return s.code() != nil
}

// Strays words, as the end of a sentence, the Go files that are in no course
// package, if there are any.
func (s *Submission) Strays() string {
	var strays []string
	for _, p := range s.Others {
		switch {
		case p.Unreadable != "":
			strays = append(strays, p.Unreadable)
		case p.Code != nil && p.name == "":
			strays = append(strays, p.Code[0].Path+" has no package clause that can be read")
		case p.Code != nil:
			strays = append(strays, p.Code[0].Path+" says package "+p.name)
		}
	}
	if strays == nil {
		return ""
	}
	return " (" + strings.Join(strays[:min(len(strays), 4)], "; ") + ")"
}
