package class

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"example.com/lrukit/cmd/lrugrade/internal/grade"
	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

const (
	storeFolder  = ".lrugrade"
	storeVersion = 1
)

// A store keeps the marks of each submission in a file, so that another run need
// not grade it again. The file's name is a hash of all that the marks depend on.
// Nothing is lost with it: a file that cannot be read counts as absent.
type store struct {
	folder  string
	grader  graderIdentity
	earlier []string // the keys that were there before this run
}

type graderIdentity struct {
	Program  []byte // a hash of lrugrade itself, which holds the checks
	Go       string
	Settings grade.Settings
}

type storedMarks struct {
	Version int
	Marks   []grade.Mark
	Sum     string // of Marks, against damage that leaves valid JSON
}

func newStore(out string, grader *grade.Grader) (*store, error) {
	program, err := hashOfProgram()
	if err != nil {
		return nil, fmt.Errorf("cannot read lrugrade's own file, to tell its marks from another version's: %w", err)
	}
	s := &store{folder: filepath.Join(out, storeFolder), grader: graderIdentity{program, grader.GoVersion(), grader.Settings}}
	files, err := os.ReadDir(s.folder)
	for _, file := range files {
		if _, isReadable := s.load(file.Name()); isReadable {
			s.earlier = append(s.earlier, file.Name())
		} else if err == nil {
			err = os.RemoveAll(filepath.Join(s.folder, file.Name()))
		}
	}
	return s, err
}

func hashOfProgram() ([]byte, error) {
	name, err := os.Executable()
	if err != nil {
		return nil, err
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hash.Sum(nil), err
}

// hashOf hashes plain data, which always encodes.
func hashOf[Data any](data Data) string {
	hash := sha256.New()
	json.NewEncoder(hash).Encode(data)
	return hex.EncodeToString(hash.Sum(nil))
}

func (s *store) keyOf(work *submission.Submission) string {
	return hashOf([]string{hashOf(s.grader), hashOf(work)}) + ".json"
}

func (s *store) load(key string) ([]grade.Mark, bool) {
	raw, err := os.ReadFile(filepath.Join(s.folder, key))
	var stored storedMarks
	if err != nil || json.Unmarshal(raw, &stored) != nil {
		return nil, false
	}
	return stored.Marks, stored.Version == storeVersion && stored.Sum == hashOf(stored.Marks)
}

func (s *store) save(key string, marks []grade.Mark) error {
	raw, err := json.Marshal(storedMarks{storeVersion, marks, hashOf(marks)})
	if err != nil {
		return err
	}
	return writeWhole(s.folder, filepath.Join(s.folder, key), raw)
}

// keepOnly removes the marks of submissions that are no longer there.
func (s *store) keepOnly(keys []string) error {
	files, err := os.ReadDir(s.folder)
	for _, file := range files {
		if err == nil && !slices.Contains(keys, file.Name()) {
			err = os.Remove(filepath.Join(s.folder, file.Name()))
		}
	}
	return err
}
