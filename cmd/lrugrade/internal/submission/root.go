package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/assignment"
)

// place returns the folder that holds a Go file's course package, and which
// package that is, or -1.
func place(file string) (root string, layer int) {
	folder := path.Dir(file)
	if !strings.EqualFold(path.Ext(file), ".go") {
		return "", -1
	}
	return path.Dir(folder), assignment.Layer(strings.ToLower(path.Base(folder)))
}

// isCommand recognises a program named after a course package, such as cmd/lru/main.go.
func isCommand(file string) bool {
	root, _ := place(file)
	return path.Base(root) == "cmd" && path.Base(file) == "main.go"
}

func isInside(folder, outer string) bool {
	return outer == "." || strings.HasPrefix(folder, outer+"/")
}

// findRoot returns the outermost folder that holds course packages, or "".
func findRoot(entries []Entry) (string, error) {
	var roots []string
	for _, e := range entries {
		if root, layer := place(e.Path); layer >= 0 && !slices.Contains(roots, root) && !isCommand(e.Path) {
			roots = append(roots, root)
		}
	}
	// A wrapping folder named lru, with a main.go in it, is not package lru.
	wraps := func(outer string) bool {
		return !slices.ContainsFunc(entries, func(e Entry) bool {
			root, layer := place(e.Path)
			return layer >= 0 && root == outer && !slices.Contains(roots, path.Dir(e.Path))
		})
	}
	roots = slices.DeleteFunc(slices.Clone(roots), wraps)
	depth := func(root string) int { return strings.Count(path.Join(root, "x"), "/") }
	slices.SortStableFunc(roots, func(a, b string) int { return depth(a) - depth(b) })
	if len(roots) == 0 {
		return "", nil
	}
	// Folders side by side are different solutions, however deep each lies.
	for _, other := range roots[1:] {
		if isInside(other, roots[0]) {
			continue
		}
		if isInZip(other) && isInZip(roots[0]) && !haveTheSameCode(entries) {
			return "", nil // they are parts of one, which package clauses put together
		}
		return "", twoSolutions(roots[0], other)
	}
	return roots[0], nil
}

func isInZip(folder string) bool { return strings.Contains(strings.ToLower(folder)+"/", ".zip/") }

// haveTheSameCode reports whether two folders have code of one course package.
func haveTheSameCode(entries []Entry) bool {
	var roots [len(assignment.Packages)]string
	for _, e := range entries {
		root, layer := place(e.Path)
		if layer < 0 || strings.HasSuffix(e.Path, "_test.go") || isCommand(e.Path) {
			continue
		}
		if roots[layer] != "" && roots[layer] != root {
			return true
		}
		roots[layer] = root
	}
	return false
}

func twoSolutions(one, other string) error {
	return fmt.Errorf("it holds more than one solution, in %s and in %s; take out the backup or old copy, or name each as a submission of its own", one, other)
}

// unpack opens zips until there is a folder of course packages, and returns the
// entries with that folder. Beside such a folder, a zip stays closed.
func unpack(entries []Entry) ([]Entry, string, error) {
	for depth := 0; ; depth++ {
		root, err := findRoot(entries)
		hasZip := slices.ContainsFunc(entries, Entry.isUntriedZip)
		if err != nil || root != "" || !hasZip || depth == maxZipDepth {
			return entries, root, err
		}
		entries, err = openZips(entries)
		if err != nil {
			return nil, "", err
		}
	}
}
