package display

import (
	"os"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/comms"
	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// A Channel carries text between the cell and a script in the page, over the
// socket of GoNB's widgets.
type Channel struct {
	// Address is where the page sends. It listens at Address + "/frame".
	Address string
	// Messages holds what the page has sent. Some are dropped if it is not read.
	Messages <-chan string

	subscription comms.SubscriptionId
}

// Listen opens a channel, which must be closed. GoNB waits up to three seconds
// for the page; whether one is there shows only in Messages. The HTML that prepare
// returns for the address and the kernel's id is in the page only while GoNB connects.
func Listen(prepare func(address, kernel string) string) (*Channel, error) {
	messages := make(chan string, 64)
	c, slot := &Channel{Address: "/tscnb/" + unique(), Messages: messages}, NewSlot()
	if err := slot.Show(Output{HTML: prepare(c.Address, os.Getenv(protocol.GONB_JUPYTER_KERNEL_ID_ENV))}); err != nil {
		return nil, err
	}
	c.subscription = comms.Subscribe(c.Address, func(_, text string) {
		select {
		case messages <- text:
		default:
		}
	})
	return c, slot.Show(Output{})
}

// Reconnect has GoNB open its socket again if that is down. On a busy machine
// the page's half second for the handshake can run out.
func (c *Channel) Reconnect() error {
	comms.Start()
	return gonbui.Error()
}

// Send gives the page a text.
func (c *Channel) Send(text string) error {
	comms.Send(c.Address+"/frame", text)
	return gonbui.Error()
}

// Close waits until the kernel has stopped passing messages on: one that came
// just as the cell ended would crash it.
func (c *Channel) Close() error {
	comms.Unsubscribe(c.subscription)
	return flush()
}
