package job

import (
	"errors"
	"path/filepath"

	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/report"
	"github.com/qkaf/qkaf/internal/results"
)

// Plot redraws every result under root from its saved tables, and returns the
// files that it wrote. A damaged folder does not stop the others.
func Plot(root, format string, console Console) (written []string, err error) {
	dirs, err := results.Find(root)
	if err != nil {
		return nil, err
	}
	if len(dirs) == 0 {
		return nil, fault.Inputf("%s holds no results (no %s); make some with qkaf run", root, results.RunFile)
	}
	for _, dir := range dirs {
		paths, failure := redraw(dir, format)
		written, err = append(written, paths...), errors.Join(err, failure)
	}
	if index, failure := report.WriteIndex(root); failure != nil {
		console.Warn(failure.Error())
	} else if index != "" {
		written = append(written, index)
	}
	return written, err
}

func redraw(dir, format string) (paths []string, err error) {
	view, err := report.Load(dir)
	if err != nil {
		return nil, err
	}
	folder, err := results.Open(dir, view.Run.Kind)
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	files := view.Files(format)
	if err := folder.Add(files); err != nil {
		return nil, err
	}
	for _, f := range files {
		paths = append(paths, filepath.Join(dir, f.Name))
	}
	return paths, nil
}
