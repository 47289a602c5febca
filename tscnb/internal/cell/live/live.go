// Package live runs a parameter explorer whose cell recomputes at each change.
// The page's end is web/live.js.
package live

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/display"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/picture"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/web"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
)

// Show puts a figure in a slot of the cell's output: its title, its picture, its
// caption, and the script that makes it live.
func Show(slot display.Slot, s *scene.Scene) error {
	png, part, err := web.Apart(s)
	if err != nil {
		return err
	}
	if s.Title != "" {
		err = slot.Beside("title").Show(display.Output{HTML: web.Block(web.Title(s.Title)), Markdown: web.Markdown(s.Title, ""), Text: s.Title})
	}
	if err := cmp.Or(err, slot.Beside("picture").Show(display.Output{PNG: png, Width: picture.Pixels(s), Text: s.Alt})); err != nil {
		return err
	}
	return slot.Show(display.Output{
		HTML: part.HTML, Script: part.Script, Markdown: cmp.Or(web.Markdown("", "", s.Note()), " "), Text: cmp.Or(strings.TrimSpace(s.Note()+"\n"+s.Code), " "),
	})
}

// Run shows an explorer until its reader is done, and leaves the last figure. If
// there is no reader it returns why, and the slot to show a grid in. Begin gives
// the context for the first clustering.
func Run(spec compose.Spec, begin func() (context.Context, func())) (slot display.Slot, why string, err error) {
	if !display.Attended() {
		return "", "This explorer is not live, as no browser ran its cell; run it in JupyterLab for that.", nil
	}
	first, done := begin()
	session, err := spec.Open(first, spec.Style)
	if done(); err != nil {
		return "", "", err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	ctx, unwatch := memory.Watch(ctx)
	defer unwatch()
	channel, err := display.Listen(web.Socket)
	if err != nil {
		return "", "", err
	}
	l := loop{
		messages: channel.Messages, send: channel.Send, reconnect: channel.Reconnect, engine: session,
		// A tab in the background runs its timers once a minute.
		connect: 8 * time.Second, touch: 15 * time.Second, silence: 150 * time.Second,
	}
	controls, slot := session.Controls(), display.NewSlot()
	controls.Explorer.Address, controls.Explorer.Patience = channel.Address, l.touch.Seconds()
	var last scene.Frame
	if err = Show(slot, controls); err == nil {
		last, why, err = l.run(ctx)
	}
	if err = errors.Join(err, channel.Close()); err != nil || why != "" {
		return slot, why, err
	}
	return slot, "", errors.Join(Show(slot, session.Still(last)), ctx.Err())
}
