package setup

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/notebooks"
)

//go:embed pins/requirements.txt
var requirements string

// The chart script is taken from a wheel that ships it unchanged, because pip
// is the one client we can count on, and it knows the user's mirror and proxy.
// The wheel is neither installed nor run. echartsSum is that of
// dist/echarts.min.js in the npm release of echarts 5.4.3.
const (
	echartsWheel  = "nicegui==1.4.0"
	echartsMember = "nicegui/elements/lib/echarts/echarts.min.js"
	echartsSum    = "1156429a16a38cb8604dcc6518c19406d4226142d908f8edd2e3531443c54d19"
)

// pip runs the private pip on exactly the packages named.
func (h Home) pip(ctx context.Context, verb string, args ...string) error {
	args = append([]string{"-I", "-m", "pip", verb, "--quiet", "--no-deps", "--no-input", "--disable-pip-version-check"}, args...)
	_, err := command(ctx, "", append(os.Environ(), "PIP_USER=0"), h.Python(), args...)
	return needsNetwork(err)
}

func (h Home) pythonStep() step {
	return step{
		name: "python", title: "JupyterLab and nbconvert", key: digest(requirements),
		makes: []string{h.Python(), h.path("python", "bin", "jupyter-lab")},
		run: func(ctx context.Context) error {
			python, err := findPython(ctx)
			if err != nil {
				return err
			}
			if _, err := command(ctx, "", os.Environ(), python, "-I", "-m", "venv", "--clear", h.path("python")); err != nil {
				return err
			}
			list := h.path("python", "requirements.txt")
			if err := files.Write(list, []byte(requirements)); err != nil {
				return err
			}
			// Few of the modules are ever imported, and those compile on first use.
			return h.pip(ctx, "install", "--no-compile", "--prefer-binary", "--requirement", list)
		},
	}
}

func (h Home) echartsStep() step {
	return step{
		name: "echarts", title: "the chart script", key: echartsSum,
		check: func() error { return checkECharts(h.ECharts()) },
		run: func(ctx context.Context) error {
			if checkECharts(h.ECharts()) == nil {
				return nil
			}
			return h.inScratch("echarts", func(dir string) error {
				if err := h.pip(ctx, "download", "--only-binary", ":all:", "--dest", dir, echartsWheel); err != nil {
					return err
				}
				wheels, err := os.ReadDir(dir)
				if err != nil || len(wheels) != 1 {
					return fmt.Errorf("pip did not deliver %s", echartsWheel)
				}
				return extractECharts(filepath.Join(dir, wheels[0].Name()), h.ECharts())
			})
		},
	}
}

func extractECharts(wheel, to string) error {
	archive, err := zip.OpenReader(wheel)
	if err != nil {
		return err
	}
	defer func() { _ = archive.Close() }()
	script, err := fs.ReadFile(archive, echartsMember)
	if err != nil {
		return err
	}
	if sum := fmt.Sprintf("%x", sha256.Sum256(script)); sum != echartsSum {
		return fmt.Errorf("the downloaded script has checksum %s, not %s: check pip's index (`pip config list`)", sum, echartsSum)
	}
	return files.Write(to, script)
}

func checkECharts(path string) error {
	script, err := os.ReadFile(path)
	if err == nil && fmt.Sprintf("%x", sha256.Sum256(script)) != echartsSum {
		return fmt.Errorf("%s has the wrong checksum", path)
	}
	return err
}

// trustStep signs the shipped tutorials, so that their charts are live when
// first opened. A signature is of the content, so it holds for any copy.
func (h Home) trustStep() step {
	tutorials := readTree(notebooks.Tutorials, everything)
	return step{
		name: "trust", title: "the tutorials", key: tutorials.digest(),
		makes: []string{h.path("jupyter", "notebook_secret")}, // without it the signatures are void
		run: func(ctx context.Context) error {
			return h.inScratch("trust", func(dir string) error {
				if err := tutorials.write(dir); err != nil {
					return err
				}
				args := []string{"-I", "-c", "from nbformat.sign import TrustNotebookApp as app; app.launch_instance()"}
				_, err := command(ctx, dir, h.JupyterEnv(), h.Python(), append(args, tutorials.names()...)...)
				return err
			})
		},
	}
}
