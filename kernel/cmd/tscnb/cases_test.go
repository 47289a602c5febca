package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

// Each case must give the right graph. One that is in doubt may get a refusal or a warning
// instead, and then every flag that the message advises must give the right graph.
func TestMoreCasesAndTheirAdvice(t *testing.T) {
	t.Chdir("../../../tscnb/graphio/testdata/cases-more")
	t.Setenv("TSCNB_HOME", t.TempDir())
	text, err := os.ReadFile("expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	info := func(file, flags string) (counts, said string) {
		split := csv.NewReader(strings.NewReader(strings.TrimSpace("info --json " + file + " " + flags)))
		split.Comma = ' '
		args, _ := split.Read()
		var stdout, stderr bytes.Buffer
		var got struct{ Nodes, Edges int }
		dispatch(t.Context(), args, &stdout, &stderr)
		_ = json.Unmarshal(stdout.Bytes(), &got) // a refusal has no counts
		return fmt.Sprint(got.Nodes, " ", got.Edges), stderr.String()
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		row := strings.Split(line, "\t")
		want := row[2] + " " + row[3]
		got, said := info(row[0], row[1])
		if got != want && (row[4] == "read" || got != "0 0" && !strings.Contains(said, "Warning")) {
			t.Errorf("%s %s gives %s, want %s\n%s", row[0], row[1], got, want, said)
		}
		for _, advice := range regexp.MustCompile(`\((--[^,)]+)\)`).FindAllStringSubmatch(said, -1) {
			if got, _ := info(row[0], row[1]+advice[1]); got != want {
				t.Errorf("%s: %s gives %s, want %s", row[0], advice[1], got, want)
			}
		}
	}
}
