package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"
)

// hints gives the fix for the mistakes that newcomers make. A pattern is tried
// on the error, and on the next line the code that it is about. The first match
// wins, and its groups fill in the fix.
var hints = []struct{ pattern, fix string }{
	// Python's ways.
	{`\n(import \w|from \w+ import )`, "This notebook runs Go, not Python. tscnb and Go's standard packages need no import."},
	{`^(undefined: (pd|np|nx)\n|expected declaration.*\n.*\b(pd|np|nx)\.)`, "This notebook runs Go, not Python. To read a table of edges, write `g := tscnb.Must(tscnb.Load(\"edges.csv\"))` below a line `%%`."},
	{`^undefined: help\n|\n[\w.]+\?\??$`, "For help, put the cursor on a name below a line `%%`, and press Shift-Tab."},
	{`^undefined: display\n|has no field or method [Ss]how\)`, "To show a value, pass it to `tscnb.Show(…)`."},
	{`^expected declaration.*\n([\w.]+)$`, "To see a value, write `tscnb.Show($1)` below a line `%%`."},
	{`rune literal`, `Text goes in double quotes, as in "payments.csv".`},
	{`U\+0023 '#'|\n#`, "A comment starts with //."},
	{`^undefined: (True|False|None)\n`, "Go writes true, false and nil."},
	{`\nfor .* in `, "A loop is written `for i, x := range xs { … }`."},
	{`^expected declaration`, "Statements go below a line `%%`: put one above them. Only func, var, type, const and import stand outside it."},
	{`\n(if|else|elif|while|def)\b.*:$`, "A block goes in braces, as in `if n > 2 { … }`."},
	{`^(missing ','|expected).*\n.*\bf"`, "Go has no f-strings. Write `fmt.Println(n, \"clusters\")` or `fmt.Sprintf(\"%v clusters\", n)`."},
	{`^(missing ','|expected).*\n[^"]*\b(and|or|not) `, "Go writes &&, || and ! for and, or and not."},
	{`^missing ',' before newline`, "A line that goes on must end with its comma or its dot, even the last line before a closing bracket."},
	{`^(missing ','|expected).*\n.*Load\(.*, *\{?"?\w+"? *[=:]`, "Options for reading are fields, as in `tscnb.Load(name, tscnb.LoadOptions{Source: \"from\"})`."},
	{`^(missing ','|expected).*\n.*[({,] *\w+ *=[^=]`, "Go has no keyword arguments. Options are fields, as in `tscnb.Options{K: 3}`."},
	{`^invalid field name|^(missing ',' in argument|expected operand).*\n.*, *\{?"?\w+"?:`, "Options are written with their type, and with no quotes round a name, as in `tscnb.Options{K: 3}`."},
	{`^(un)?expected.*\n.*= *[\[{]`, "A list is written `[]string{\"a\", \"b\"}`, and a dictionary `map[string]int{\"a\": 1}`."},
	{`^undefined: (\w+)\n\w+(, *\w+)* *= `, "A new variable is made with `:=`, as in `$1 := …`."},
	{`^undefined: (\w+)\n.*\b(Method|Motif|Weights|Objective): *\w+ *[,}]`, "If that is text, put it in double quotes: `\"$1\"`."},
	{`^no new variables`, "To change a variable that exists, write `=` in place of `:=`."},

	// Types.
	{`mismatched types (any|interface)|not defined on interface|need type assertion`, "A table's cell may hold anything, so say what this one holds: `row[2].(int)`, `.(float64)` or `.(string)`."},
	{`mismatched types ((untyped )?string and|.* and (untyped )?string)`, "Go does not join text and numbers. Write `fmt.Sprint(\"total: \", n)`."},
	{`mismatched types (int and float64|float64 and int)`, "Go does not mix whole numbers and fractions. Convert the whole one, as in `float64(n)`."},
	{`^cannot use (\d+) .* as string value`, "A name is text, even one that looks like a number: write `\"$1\"`."},
	{`^cannot use (".*") .* as \[\]string value`, "That takes a list: write `[]string{$1}`."},
	{`^cannot use .* as "?time"?\.Duration`, "A length of time is written `10 * time.Minute` or `24 * time.Hour`."},
	{`^cannot use tscnb\.Options.* as (tscnb\.\w+Options) value`, "This call has options of its own: write `$1{…}`."},
	{`\*tscnb\.Graph\) for built-in len`, "A graph's size is `g.NumNodes()` and `g.NumEdges()`."},
	{`of type int\) for built-in len|cannot index .*of type int\)`, "`for i := range xs` gives the positions. For the items, write `for _, x := range xs`."},

	// What pandas would do.
	{`has no field or method (to_csv|to_excel|to_json|savefig)\)`, "Write `tscnb.Check(x.Save(\"name.csv\"))`. The name's ending chooses the format."},
	{`(cannot (index|slice|range over)|invalid argument:) (\S+) \(.* type tscnb\.Table\)`, "A table's rows are `$3.Rows`, and `$3.Columns` names the values in each. `tscnb.Show($3)` lets you sort and filter them."},
	{`^(\S+)\.\w+ undefined \(type tscnb\.Table has no field or method (?i:head|tail|sort|query|filter|loc|iloc|shape)`, "`tscnb.Show($1)` lets you sort and filter a table. In code its rows are `$1.Rows`, and `$1.Rows = $1.Rows[:5]` keeps the first five."},

	// Calls.
	{`^assignment mismatch: 1 variable but (\S+) returns 2 values`, "$1 also returns an error. Write `tscnb.Must($1(…))`, which stops the cell if there is one."},
	{`^multiple-value .*, error\)\)|^too many arguments.*\n.*\(.*\(`, "If a call also returns an error, wrap it in `tscnb.Must(…)` before you use its value."},
	{`^not enough arguments in call to tscnb\.(Cluster|Compare)\n`, "Pass the options too. `tscnb.Options{}` gives the defaults."},
	{`call to tscnb\.Must\n`, "Must is for a call that returns a value and an error. Use `tscnb.Check(…)` if it returns only an error, and neither if it returns none."},
	{`but (does )?have (field |method )?([A-Z]\w*)`, "Capitals matter: write `$3`."},
	{`^unknown field|has no field or method|^undefined: \w+\.`, "Press Tab after a dot, or inside the braces of options, to list the names."},
	{`^undefined: (Load|Cluster|Show|Must|Check|Options|Census|Compare)\n`, "Write `tscnb.$1`."},

	// Values that go nowhere.
	{`^(\S+) \(value of type func.* is not used`, "Call it, and show what it returns: `tscnb.Show($1())`."},
	{`^(.+?) \((\w+ )*(variable|value|constant)\b.* is not used`, "A cell shows only what you ask it to: write `tscnb.Show($1)`."},
	{`^declared and not used: (\w+)`, "Go refuses a variable that is never used. Show it with `tscnb.Show($1)`, or add the line `_ = $1`."},

	// While the cell runs.
	{`index out of range.* with length 0`, "The list is empty: check its `len(…)` first."},
	{`index out of range|slice bounds out of range|index .* (out of bounds|must not be negative)`, "Indices run from 0 to `len(xs)-1`, which is the last."},
	{`(open|write) ~/`, "Go does not expand ~. Write `os.ExpandEnv(\"$$HOME/…\")`."},
	{`nil pointer dereference`, "A value is nil. If you ignored a call's error with `_`, wrap the call in `tscnb.Must(…)` instead."},
	{`signal: killed`, "The system may have stopped it for want of memory. Shut down other notebooks, or ask for less."},
}

// unknownName also matches a variable that is named like a package, such as graph, and was taken for it.
var unknownName = regexp.MustCompile(`^(?:undefined:|use of package) (\w+)`)

// syntaxError matches what the parser says, as against the compiler.
var syntaxError = regexp.MustCompile(`^(missing ','|expected )`)

// hintFromCell returns the fix for a problem that needs more than one line to explain, or "".
func (r *relay) hintFromCell(problem, code string) string {
	name, closers := unknownName.FindStringSubmatch(problem), missingClosers(specialLine.ReplaceAllString(code, ""))
	switch {
	case name != nil && r.gone[name[1]] != "":
		return "Hint: " + r.gone[name[1]]
	case syntaxError.MatchString(problem) && closers != "":
		return fmt.Sprintf("Hint: A bracket was opened and not closed: a `%s` is missing.", closers[:1])
	case strings.HasPrefix(problem, "expected declaration") && mainLine.MatchString(code) && strings.Contains(code[:mainLine.FindStringIndex(code)[0]], ":="):
		return "Hint: Statements go below the line `%%`, so move this one there. Or keep its value for all cells, with `var name = …` in place of `name := …`."
	}
	return r.nearName(problem)
}

// hint returns the fix for a problem in a line of source, or "" if we know none.
func (r *relay) hint(problem, source string) string {
	text := problem + "\n" + source
	for _, h := range hints {
		pattern := regexp.MustCompile(h.pattern)
		if match := pattern.FindStringSubmatchIndex(text); match != nil {
			return "Hint: " + string(pattern.ExpandString(nil, h.fix, text, match))
		}
	}
	return ""
}

var removal = regexp.MustCompile(`(?m)^%(?:rm|remove) (.*)`)

// rememberGone notes the names that a cell removes, and those that it makes at the top of its main function.
func (r *relay) rememberGone(code string) {
	for _, line := range removal.FindAllStringSubmatch(code, -1) {
		for name := range strings.FieldsSeq(line[1]) {
			r.gone[name] = name + " was forgotten with `%rm`. Run its cell again, or `%rm` whatever still uses it."
		}
	}
	source := asFile(code)
	file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution) // as much as parses
	for _, statement := range mainBody(file) {
		text, _, cut := strings.Cut(sourceOf(statement, file, source), "\n")
		if cut {
			text += "…"
		}
		for _, name := range declaredBy(statement) {
			r.gone[name] = fmt.Sprintf("%[1]s ended with the cell that made it. Repeat `%[2]s` here, or keep it for all cells with `var %[1]s = …` above the `%%%%`.", name, text)
		}
	}
}

func declaredBy(statement ast.Stmt) (names []string) {
	switch s := statement.(type) {
	case *ast.AssignStmt:
		for _, left := range s.Lhs {
			if name, ok := left.(*ast.Ident); ok && s.Tok == token.DEFINE {
				names = append(names, name.Name)
			}
		}
	case *ast.DeclStmt:
		if declaration, ok := s.Decl.(*ast.GenDecl); ok {
			for _, spec := range declaration.Specs {
				names = append(names, specNames(spec)...)
			}
		}
	}
	return names
}
