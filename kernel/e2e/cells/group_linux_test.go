package cells

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

func TestCtrlCOnPublishLeavesNoProcess(t *testing.T) {
	dir := t.TempDir()
	mark := filepath.Join(dir, "group")
	labtest.Write(t, dir, "a.ipynb", fmt.Sprintf("%%%%\nos.WriteFile(%q, fmt.Append(nil, syscall.Getpgrp()), 0o600)\ntime.Sleep(time.Hour)", mark))
	cmd := labtest.Command(t, labtest.Home(t), "publish", dir, "--out", filepath.Join(t.TempDir(), "site"))
	labtest.Check(t, cmd.Start())
	var group int
	labtest.Eventually(t, "the cell ran", func() bool {
		text, _ := os.ReadFile(mark)
		group, _ = strconv.Atoi(string(text))
		return group > 0
	})
	labtest.Check(t, cmd.Process.Signal(os.Interrupt))
	if cmd.Wait() == nil {
		t.Error("an interrupted command succeeded")
	}
	labtest.Eventually(t, "the cell's group ended", func() bool { return labtest.InGroup(group) == nil })
}
