package server

import (
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

// withKernel runs the body of an async function. It has the notebook's kernel, and run(code), which
// gives a promise of the reply's status and all that the cell said.
func withKernel(page *labtest.Notebook, result any, body string) {
	page.Call(result, `async () => {
		const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
		const run = (code, heard = () => {}) => {
			let said = "";
			const future = kernel.requestExecute({code, stop_on_error: true});
			future.onIOPub = ({content}) => heard(said += content.text ?? content.traceback?.join(" ") ?? "", content);
			return future.done.then(reply => reply.content.status + " " + said.trim());
		};
		`+body+`}`)
}

func TestErrorsAndStopAbortTheQueue(t *testing.T) {
	labtest.Check(t, labtest.Home(t).Ensure(t.Context(), setup.Options{Log: t.Output()}))
	dir := t.TempDir()
	labtest.Write(t, dir, "a.ipynb", "")
	page := labtest.StartLab(t, dir).Open("a.ipynb")
	expect := func(body string, want ...string) {
		t.Helper()
		var got []string
		if withKernel(page, &got, `const next = "%%\nfmt.Println(7)";`+body); !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("%s\ngave %q, want %q", body, got, want)
		}
	}
	expect(`return [...await Promise.all([run("%%\npanic(1)"), run(next)]), await run(next)]`, "error", "aborted", "ok 7")
	expect(`const slow = run('var slow = func() int { fmt.Println("begun"); time.Sleep(time.Hour); return 1 }()', (said, {text}) => text && kernel.interrupt());
		return [...await Promise.all([slow, run(next)]), await run(next)]`, "`var slow` was stopped, so it was forgotten", "aborted", "ok 7")
	// The kernel echoes a cell's code before it compiles it.
	expect(`return [await run("%%\ntime.Sleep(time.Hour)", (said, {code}) => code && kernel.interrupt()), await run(next)]`, "interrupted", "ok 7")

	expect(`const names = async code => String((await kernel.requestComplete({code, cursor_pos: code.length})).content.matches);
		return [await names("var g = tscnb.Figu"), await names("%%\nx := 1\n%%\ntscnb.Figu"), await run(next)]`, "Figure1", "Figure1", "ok 7")

	// A kernel that dies takes its gopls along.
	var said string
	withKernel(page, &said, `return await run("%%\nfmt.Println(syscall.Getpgrp())")`)
	group, err := strconv.Atoi(strings.TrimPrefix(said, "ok "))
	labtest.Check(t, err)
	if before := labtest.InGroup(group); len(before) > 0 { // which only Linux tells
		if !slices.Contains(before, "gopls") {
			t.Errorf("the kernel's group holds just %q", before)
		}
		labtest.Check(t, syscall.Kill(group, syscall.SIGKILL))
		labtest.Eventually(t, "the group ended", func() bool { return labtest.InGroup(group) == nil })
	}
}
