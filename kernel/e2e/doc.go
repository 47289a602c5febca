// Package e2e holds the tests that use the product as a person does: through
// the command, the real kernel, JupyterLab and a browser. Each topic has a
// file; ../internal/labtest is their harness.
package e2e
