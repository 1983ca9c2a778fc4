package workspace

import (
	"context"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
)

// errUnusual leaves a build to the go command. A direct build is only a short
// cut: it gives this wherever it might not come to the same result.
var errUnusual = errors.New("not a plain build")

const importsFile = "importcfg"

// buildDirectly runs the compiler and the linker as the go command would, which
// spares loading and hashing the standard library for every program.
func (w *Workspace) buildDirectly(ctx context.Context, dir string, target target) error {
	if runtime.GOOS != "linux" { // elsewhere the go command passes flags of its own
		return errUnusual
	}
	p := &plan{dir: dir, files: w.files, stock: w.toolchain.stock.files}
	if err := target.plan(p, target.folder); err != nil {
		return errUnusual
	}
	archives, err := w.toolchain.stockArchives(ctx, w.parent, p.outside)
	if err != nil {
		return errUnusual
	}
	if err := create(filepath.Join(dir, importsFile), p.importConfig(archives)); err != nil {
		return err
	}
	if err := w.compileAll(ctx, p); err != nil {
		return err
	}
	args := slices.Concat(target.linkFlags, []string{"-s", "-w", "-importcfg", importsFile, "-o", programFile, archiveOf(len(p.units) - 1)})
	result, err := w.toolchain.runTool(ctx, dir, "link", args...)
	if err != nil || result.Code != 0 {
		return errUnusual
	}
	return nil
}

// archiveOf names the compiled form of a plan's i-th unit.
func archiveOf(i int) string { return fmt.Sprintf("%s%d.a", meter.Ours, i) }

// importConfig tells the tools where each package is: a unit, or else in stock.
func (p *plan) importConfig(stock []archive) string {
	var config strings.Builder
	for i, u := range p.units {
		fmt.Fprintf(&config, "packagefile %s=%s\n", u.path, archiveOf(i))
	}
	for _, a := range stock {
		if !p.compiles(a.path) {
			fmt.Fprintf(&config, "packagefile %s=%s\n", a.path, a.file)
		}
	}
	return config.String()
}

// compileAll goes on after an error, with what does not import the failed package.
func (w *Workspace) compileAll(ctx context.Context, p *plan) error {
	var failed []string
	output := ""
	for i, u := range p.units {
		if slices.ContainsFunc(u.imports, func(imported string) bool { return slices.Contains(failed, imported) }) {
			failed = append(failed, u.path)
			continue
		}
		args := slices.Concat(moduleFlags, []string{
			"-p", u.path, "-lang=go" + w.toolchain.language, "-complete", "-nolocalimports",
			"-trimpath", p.dir + "=>" + meter.Module, "-importcfg", importsFile, "-pack", "-o", archiveOf(i),
		})
		for _, name := range u.files {
			args = append(args, path.Join(u.folder, name))
		}
		result, err := w.toolchain.runTool(ctx, p.dir, "compile", args...)
		if err == nil && result.Code == 0 {
			continue
		}
		// Neither an archive that cannot be read nor our own main is a student's fault.
		if err != nil || u.path == mainPath || !pointsAtSource.MatchString(result.Output) || strings.Contains(result.Output, "could not import") {
			return errUnusual
		}
		failed = append(failed, u.path)
		output += result.Output
	}
	if failed != nil {
		return w.compileError(p.dir, output)
	}
	return nil
}
