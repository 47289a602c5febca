package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"
)

// complete answers Tab.
func (r *relay) complete(request message) {
	reply, idle, shift := r.askGopls(request)
	c := reply.content()
	fields := object{"cursor_start": c.Start - shift, "cursor_end": c.End - shift}
	if len(c.Matches) > 0 { // gopls puts guesses such as "Table().Rows..." before the plain names
		fields["matches"] = slices.DeleteFunc(c.Matches, func(match string) bool { return strings.Contains(match, "().") })
	}
	if !r.hasGopls {
		// Jupyter shows nothing but matches. A lone one would be typed in unasked, and comments do no harm.
		state, fix := goplsState()
		fields["matches"] = []string{"/* " + state + " */", "// " + fix}
	}
	r.finish(reply.with(fields), idle)
}

// inspect answers Shift-Tab.
func (r *relay) inspect(request message) {
	c := request.content()
	if before, after := c.aroundCursor(); len(before) > 0 && before[len(before)-1] == '.' && (len(after) == 0 || !unicode.IsLetter(after[0])) {
		request = request.with(object{"cursor_pos": max(c.Cursor-2, 0)}) // after "r.", describe r
	}
	reply, idle, _ := r.askGopls(request)
	var text string
	switch {
	case !r.hasGopls:
		state, fix := goplsState()
		text = state + "\n" + fix
	case noHelp.Match(reply.parts[contentPart]):
		text = "There is no help for this. Put the cursor on a name that this cell can use."
	}
	if text != "" {
		reply = reply.with(object{"found": true, "data": object{"text/plain": text}})
	} else if help, ok := reply.content().Data["text/markdown"].(string); ok {
		reply = reply.with(object{"data": object{"text/markdown": withoutDeadLinks(help)}})
	}
	r.finish(reply, idle)
}

// noHelp matches the errors that GoNB shows where gopls knows of no name.
var noHelp = regexp.MustCompile(`"text/plain":"(gopls request returned 'hover'|no identifier found|cursor position not rendered)`)

// gopls links to files, which a browser will not open, and to pkg.go.dev, which does not have our module.
var (
	fileLink = regexp.MustCompile(`\[([^\]]*)\]\(file://[^)]*\)`)
	siteLink = regexp.MustCompile(`\s*(---\s*)?\[[^\]]*on pkg\.go\.dev\]\([^)]*/tensor-notebooks/[^)]*\)`)
)

func withoutDeadLinks(markdown string) string {
	return fileLink.ReplaceAllString(siteLink.ReplaceAllString(markdown, ""), "$1")
}

func (c content) aroundCursor() (before, after []rune) {
	code := []rune(c.Code)
	cursor := min(max(c.Cursor, 0), len(code))
	return code[:cursor], code[cursor:]
}

// askGopls passes on a request about the cursor, whose place moves by shift.
func (r *relay) askGopls(request message) (reply, idle message, shift int) {
	c := request.content()
	c.Code = forCompletion(c.Code)
	before, after := c.aroundCursor()
	code := finished(string(before), string(after))
	imports := missingImports(code)
	cursor := len(imports) + len(utf16.Encode(before)) // Jupyter counts an emoji once, and GoNB twice
	request = request.with(object{"code": imports + code, "cursor_pos": cursor})
	// GoNB gives gopls 8 s, which its first look at our packages may overrun.
	for range 4 {
		start := time.Now()
		reply, idle = r.ask(request, r.publish)
		failed := reply.content().Status == "error" || strings.Contains(string(reply.parts[contentPart]), "deadline exceeded")
		if !failed || time.Since(start) < 8*time.Second {
			break
		}
	}
	return reply, idle, cursor - c.Cursor
}

// goplsState says why this kernel has no gopls, and what to do.
func goplsState() (state, fix string) {
	if _, err := exec.LookPath("gopls"); err == nil {
		return "Completion and help are now installed.", "Restart the kernel to use them."
	}
	if _, err := os.Stat(filepath.Join(os.Getenv("TSCNB_HOME"), "install", "scratch", "gopls")); err == nil {
		return "gopls, which completion needs, is still being built.", "Restart the kernel when `tscnb install` has finished."
	}
	return "Completion and help need gopls.", "Run `tscnb install`, then restart the kernel."
}
