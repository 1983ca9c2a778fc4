package grade

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/lrukit/cmd/internal/text"
	"example.com/lrukit/cmd/lrugrade/internal/kit"
)

// WriteStarter writes the starter module into dir. If one of its files is
// there already, it writes none.
func WriteStarter(dir string) error {
	files := kit.Files("starter")
	for i, file := range files {
		// Under their real names, go.mod and the tests would act on this project.
		name := filepath.Join(dir, filepath.FromSlash(strings.TrimSuffix(file.Path, ".txt")))
		if _, err := os.Lstat(name); err == nil {
			return fmt.Errorf("%s already exists, so nothing was written; name a new folder", name)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return text.FileError("write", name, err)
		}
		files[i].Path = name
	}
	for _, file := range files {
		if err := create(file.Path, file.Text); err != nil {
			return text.FileError("write", file.Path, err)
		}
	}
	return nil
}

func create(name, text string) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}
