// Package display is the one package that talks to GoNB: it sends outputs to
// the notebook, draws the progress bar, and carries widgets' messages.
//
// It goes through gonbui, since the pipes to the kernel allow only one client, and a cell may use that one too.
package display

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"time"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// InNotebook reports whether the program is a cell run by GoNB.
func InNotebook() bool { return os.Getenv(protocol.GONB_PIPE_ENV) != "" }

// Attended reports whether a Jupyter server started the kernel, so that a
// browser may be watching. It is false under nbconvert.
func Attended() bool {
	return InNotebook() && os.Getenv(protocol.GONB_JUPYTER_KERNEL_ID_ENV) != ""
}

// An Output is one thing shown, in the forms that a front end may choose from.
type Output struct {
	HTML     string
	Markdown string
	Text     string
	// A PNG is shown Width pixels wide, and without HTML, which front ends would prefer.
	PNG   []byte
	Width int
	// A Script follows as an output of its own, which exporters leave out.
	Script string
}

// A Slot is a place in the cell's output whose content can be replaced. Its
// name is not saved with the notebook. The zero Slot always makes a new output.
type Slot string

// NewSlot returns a slot that will appear where it is first shown.
func NewSlot() Slot { return Slot("tscnb-" + unique()) }

// Beside returns a further slot that goes with s.
func (s Slot) Beside(name string) Slot {
	if s == "" {
		return ""
	}
	return s + Slot("+"+name)
}

// unique returns a fresh name.
func unique() string { return fmt.Sprintf("%016x", rand.Uint64()) }

// Show appends an output to the cell, and waits until the kernel has it.
func Show(out Output) error { return Slot("").Show(out) }

// Show replaces the slot's content, and waits until the kernel has it.
func (s Slot) Show(out Output) error {
	data := map[protocol.MIMEType]any{protocol.MIMETextHTML: out.HTML}
	var metadata map[string]any
	if len(out.PNG) > 0 {
		data = map[protocol.MIMEType]any{protocol.MIMEImagePNG: out.PNG}
		metadata = map[string]any{string(protocol.MIMEImagePNG): map[string]int{"width": out.Width}}
	}
	if out.Markdown != "" {
		data[protocol.MIMETextMarkdown] = out.Markdown
	}
	if out.Text != "" {
		data[protocol.MIMETextPlain] = out.Text
	}
	gonbui.SendData(&protocol.DisplayData{Data: data, Metadata: metadata, DisplayID: string(s)})
	if out.Script != "" { // the empty text is for where scripts do not run
		data := map[protocol.MIMEType]any{"application/javascript": out.Script, protocol.MIMETextPlain: ""}
		gonbui.SendData(&protocol.DisplayData{Data: data, DisplayID: string(s.Beside("script"))})
	}
	return flush()
}

// flush waits for the kernel to catch up: it drops whatever it has not read when the
// cell's process ends. gonbui.Sync alone would wait for ever on a kernel that has gone.
func flush() error {
	if !InNotebook() {
		return errors.New("this program is not a notebook cell")
	}
	done := make(chan error, 1)
	go func() {
		gonbui.Sync()
		done <- gonbui.Error()
	}()
	select {
	case err := <-done:
		if err != nil {
			return fmt.Errorf("cannot reach the kernel (%w): restart it", err)
		}
		return nil
	case <-time.After(time.Minute):
		return errors.New("the kernel does not answer: restart it")
	}
}
