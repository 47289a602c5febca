package e2e

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

// Our driver speaks only Chromium's protocol. So in Firefox, testdata/firefox.html reads the site in a frame, and reports.
func TestSiteInFirefox(t *testing.T) {
	firefox, err := exec.LookPath("firefox-esr")
	if err != nil {
		t.Skip("skipped: install Debian's firefox-esr")
	}
	dir, out := writeTour(t), t.TempDir()
	labtest.Write(t, dir, "3-kinds.ipynb", everyFigure...)
	labtest.Write(t, dir, "4-grid.ipynb", liveExplorer)
	publishTo(t, filepath.Join(out, "site"), dir)

	report, mux := make(chan string, 1), http.NewServeMux()
	mux.Handle("GET /site/", http.FileServer(http.Dir(out)))
	mux.HandleFunc("GET /check", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, "testdata/firefox.html") })
	mux.HandleFunc("POST /report", func(_ http.ResponseWriter, r *http.Request) {
		text, _ := io.ReadAll(r.Body)
		report <- string(text)
	})
	server := httptest.NewServer(mux)
	defer server.Close()
	address, err := url.Parse(server.URL)
	labtest.Check(t, err)

	// With this server as its proxy, Firefox's own calls home go nowhere.
	profile, settings := t.TempDir(), `user_pref("network.proxy.type", 1); user_pref("network.proxy.failover_direct", false); user_pref("network.proxy.allow_bypass", false);`
	for _, scheme := range []string{"http", "ssl"} {
		settings += fmt.Sprintf(`user_pref("network.proxy.%[1]s", %q); user_pref("network.proxy.%[1]s_port", %[3]s);`, scheme, address.Hostname(), address.Port())
	}
	labtest.Check(t, os.WriteFile(filepath.Join(profile, "user.js"), []byte(settings), 0o600))
	cmd := exec.Command(firefox, "--headless", "--no-remote", "--profile", profile, fmt.Sprint(server.URL, "/check#", figureKinds))
	cmd.Env = append(os.Environ(), "HOME="+profile)
	labtest.Check(t, cmd.Start())
	defer func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait() // which tells of that signal
	}()
	select {
	case text := <-report:
		if text != "passed" {
			t.Error(text)
		}
	case <-time.After(2 * labtest.Patience):
		t.Error("Firefox did not report")
	}
}
