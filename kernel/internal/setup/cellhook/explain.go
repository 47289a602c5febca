package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	colours = regexp.MustCompile(`\x1b\[[0-9;]*m`)
	// noise matches the lines of a failed build that say only that it failed.
	noise = regexp.MustCompile(`^(# gonb_.*|(failed to run .*: )?exit status \d+|\s*)$`)
	// position matches a place in the generated file, which the user never sees.
	position   = regexp.MustCompile(`^.*?main(_test)?\.go:\d+:\d+: `)
	cellLine   = regexp.MustCompile(`^Cell\[(\d+)\]: Line (\d+)\n`)
	markedLine = regexp.MustCompile(`(?m)^(.*)\n *\^$`)
	frame      = regexp.MustCompile(`(?m)^(\S.*)\n\t(?: \[\[.*\]\] )?(.+):(\d+).*$`)
)

// interrupted is what tscnb.Check says too.
const interrupted = "Error: interrupted"

// explainRefusal rewrites the error of a cell that did not compile. GoNB's
// traceback has an entry for each line of the report, with its place and context.
func (r *relay) explainRefusal(report string, traceback []string, code string) []string {
	problems := strings.Split(report, "\n")
	if len(problems) != len(traceback) {
		return nil
	}
	var lines, fixes []string
	for i, problem := range problems {
		if noise.MatchString(problem) {
			continue
		}
		problem = position.ReplaceAllString(problem, "")
		var source string
		if marked := markedLine.FindStringSubmatch(traceback[i]); marked != nil {
			source = strings.TrimSpace(marked[1])
		}
		if fix := cmp.Or(r.hintFromCell(problem, code), r.hint(problem, source)); fix != "" && !slices.Contains(fixes, fix) {
			fixes = append(fixes, fix)
		}
		if place := cellLine.FindStringSubmatch(traceback[i]); place != nil {
			problem = fmt.Sprintf("Cell [%s], line %s: %s", place[1], place[2], problem)
		}
		lines = append(lines, problem)
		if source != "" {
			lines = append(lines, "    "+source)
		}
	}
	return append(lines, fixes...)
}

// explainCrash rewrites the last words of a program that ended with status.
func (r *relay) explainCrash(words, status, code string) []string {
	words = colours.ReplaceAllString(words, "")
	words = strings.TrimSuffix(words, status+"\n")
	words = strings.TrimSuffix(words, "^C\n")
	if outOfMemory.MatchString(words) {
		return slices.DeleteFunc([]string{shortOfMemory(), r.forgetFailed(code)}, func(line string) bool { return line == "" })
	}
	cause, stack, _ := strings.Cut(words, "\n\ngoroutine ")
	cause, _, _ = strings.Cut(cause, "\n\nruntime stack:")
	cause = strings.TrimSpace(cause)
	switch {
	case cause == "" && (status == "signal: interrupt" || r.record.wasStopped()):
		cause = interrupted
	case cause == "":
		cause = "The cell ended with " + status + "."
	}
	lines := append(strings.Split(cause, "\n"), r.shortStack(stack)...)
	for _, fix := range []string{r.hint(cause, ""), r.forgetFailed(code)} {
		if fix != "" {
			lines = append(lines, fix)
		}
	}
	return lines
}

// shortStack gives each call of a stack trace one line, which for the notebook's own code is that code.
func (r *relay) shortStack(stack string) (lines []string) {
	path, source := r.record.program()
	code := strings.Split(source, "\n")
	for _, call := range frame.FindAllStringSubmatch(stack, -1) {
		function, file := call[1], call[2]
		line, _ := strconv.Atoi(call[3])
		if file == path && line >= 1 && line <= len(code) {
			lines = append(lines, "    "+strings.TrimSpace(code[line-1]))
			continue
		}
		if arguments := strings.LastIndex(function, "("); arguments > 0 {
			function = function[:arguments]
		}
		lines = append(lines, fmt.Sprintf("    %s at %s:%d", function, file, line))
	}
	return lines
}
