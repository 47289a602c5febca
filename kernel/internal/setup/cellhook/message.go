package main

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"time"
)

type object = map[string]any

// A message is one of Jupyter's, as frames. Its methods return changed copies.
// See https://jupyter-client.readthedocs.io/en/stable/messaging.html#the-wire-protocol.
type message struct {
	route [][]byte // the identities, and the delimiter
	parts [][]byte // the frames named below, and then any buffers
}

const delimiter = "<IDS|MSG>"

const (
	signaturePart = iota
	headerPart
	parentPart
	metadataPart
	contentPart
)

type header struct {
	ID      string `json:"msg_id"`
	Type    string `json:"msg_type"`
	Session string `json:"session"`
	User    string `json:"username"`
	Date    string `json:"date"`
	Version string `json:"version"`
}

// content has the fields that we read, of every type of message.
type content struct {
	Code        string   `json:"code"`
	Cursor      int      `json:"cursor_pos"`
	Status      string   `json:"status"`
	State       string   `json:"execution_state"`
	Stream      string   `json:"name"`
	Text        string   `json:"text"`
	Error       string   `json:"evalue"`
	Traceback   []string `json:"traceback"`
	Matches     []string `json:"matches"`
	Start       int      `json:"cursor_start"`
	Data        object   `json:"data"`
	End         int      `json:"cursor_end"`
	Silent      bool     `json:"silent"`
	StopOnError *bool    `json:"stop_on_error"` // true if absent
}

// decode leaves zero whatever is missing or of another type.
func decode[T any](data []byte) (value T) {
	_ = json.Unmarshal(data, &value)
	return value
}

func encode(value any) []byte {
	data, _ := json.Marshal(value) // ours are plain data, which cannot fail
	return data
}

func (m message) header() header   { return decode[header](m.parts[headerPart]) }
func (m message) parent() header   { return decode[header](m.parts[parentPart]) }
func (m message) content() content { return decode[content](m.parts[contentPart]) }

// with returns m with these fields of its content replaced.
func (m message) with(fields object) message {
	all := decode[object](m.parts[contentPart])
	if all == nil {
		all = object{}
	}
	for name, value := range fields {
		all[name] = value
	}
	m.parts = slices.Clone(m.parts)
	m.parts[contentPart] = encode(all)
	return m
}

func newMessage(kind string, fields object) message {
	head := header{ID: rand.Text(), Type: kind, Session: "relay", Date: time.Now().UTC().Format(time.RFC3339), Version: "5.3"}
	return message{
		route: [][]byte{[]byte(delimiter)},
		parts: [][]byte{nil, encode(head), encode(object{}), encode(object{}), encode(fields)},
	}
}

// stderr returns an output for the cell that the request m runs.
func (m message) stderr(text string) message {
	return m.answer("stream", object{"name": "stderr", "text": text})
}

// answer returns a message whose parent is the request m.
func (m message) answer(kind string, fields object) message {
	child := newMessage(kind, fields)
	child.route, child.parts[parentPart] = m.route, m.parts[headerPart]
	return child
}

// A key signs messages. An empty one means that they go unsigned.
type key []byte

func (k key) signature(m message) []byte {
	if len(k) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, k)
	for _, part := range m.parts[headerPart : contentPart+1] {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (k key) seal(m message) [][]byte {
	return slices.Concat(m.route, [][]byte{k.signature(m)}, m.parts[headerPart:])
}

// open checks the signature, since whatever we pass on we sign afresh.
func (k key) open(frames [][]byte) (m message, ok bool) {
	start := 1 + slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	m = message{route: frames[:start], parts: frames[start:]}
	if start == 0 || len(m.parts) <= contentPart {
		return m, false
	}
	return m, len(k) == 0 || hmac.Equal(m.parts[signaturePart], k.signature(m))
}
