package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/input"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// readArchive reads the network among a zip archive's members, and any node table beside it.
func readArchive(b *codec.Builder, archive string, members []input.Member) error {
	if len(members) == 1 && b.Opt.Member == "" && b.Opt.NodeMember == "" {
		c, err := unpackMember(members[0])
		if err != nil {
			return err
		}
		return decode(b, c)
	}
	all := survey(b.Opt, members)
	edges, err := chooseNetwork(all, b.Opt)
	if err != nil {
		return err
	}
	b.Report.Notef("The edges are from the archive's file %s.", cite.Excerpt(edges.Name))
	if err := edges.read(archive, func(c input.Content) error { return decode(b, c) }); err != nil {
		return err
	}
	all = without(all, edges)
	nodes, err := nodeTableBeside(b, edges, all)
	if err != nil {
		return err
	} else if nodes != nil {
		err := nodes.read(archive, func(c input.Content) error {
			if nodes.commentedHeader {
				c.Head = bytes.TrimLeft(c.Head, "#% ")
			}
			return decodeNodes(b, c.Stream, nodes.Name)
		})
		if err != nil {
			return fmt.Errorf(`%w; or set NodeMember to "none" to do without the node table`, err)
		}
	}
	if all = without(all, nodes); len(all) > 0 {
		b.Report.Notef("Files not read (Member and NodeMember choose them): %s.", listed(all))
	}
	return nil
}

func unpackMember(m input.Member) (input.Content, error) {
	c, err := m.Unpack()
	if err == nil && len(c.Members) == 1 {
		return unpackMember(c.Members[0])
	} else if err == nil && c.Members != nil {
		err = errors.New("the zip archive holds another of several files: unpack the outer one first")
	}
	return c, err
}

// read passes a member's content to use, and names the member in any error.
func (m *member) read(archive string, use func(input.Content) error) error {
	c, err := unpackMember(m.Member)
	if err == nil {
		err = use(c)
	}
	return inFile(strings.TrimPrefix(archive+": "+m.Name, ": "), err)
}

// chooseNetwork takes the member that was asked for, or else the only one in the likeliest role.
func chooseNetwork(all []*member, opt codec.Options) (*member, error) {
	if opt.Member != "" {
		return findMember(all, "Member", opt.Member)
	}
	if nodes, err := findMember(all, "NodeMember", opt.NodeMember); err == nil && opt.Nodes == "" && len(all) > 1 {
		all = without(all, nodes)
	}
	choices := likeliest(all, network, unclear, nodeTable, paper)
	if len(choices) > 1 && !slices.ContainsFunc(choices, func(m *member) bool { return !input.IsPart(path.Base(m.Name)) }) {
		return nil, fmt.Errorf("the zip archive holds %d parts of one table: unpack it, and name their folder", len(choices))
	} else if len(choices) > 1 {
		return nil, fmt.Errorf("the zip archive holds %d files (%s) that may be the network: set Member to one of them", len(choices), listed(choices))
	}
	return choices[0], nil
}

// nodeTableBeside returns the member that describes the nodes just read, or nil.
func nodeTableBeside(b *codec.Builder, edges *member, others []*member) (*member, error) {
	switch {
	case b.Opt.Nodes != "" || b.Opt.NodeMember == codec.None:
		return nil, nil
	case b.Opt.NodeMember != "":
		return findMember(others, "NodeMember", b.Opt.NodeMember)
	}
	// Numbered nodes match the table of any network, so one that lies nearer to another is left alone.
	fitting := slices.DeleteFunc(slices.Clone(others), func(m *member) bool {
		nearer := func(rival *member) bool { return rival.role == network && nearness(m, rival) > nearness(m, edges) }
		return !m.describes(b) || slices.ContainsFunc(others, nearer)
	})
	if choices := likeliest(fitting, nodeTable, unclear); len(choices) == 1 {
		return choices[0], nil
	}
	return nil, nil
}

// nearness is the length of what two members' paths start with.
func nearness(a, b *member) (n int) {
	for n < min(len(a.Name), len(b.Name)) && a.Name[n] == b.Name[n] {
		n++
	}
	return strings.LastIndexAny(a.Name[:n], "/_-. ") + 1 // whole words only
}

// unpackNodeTable opens the node table in the zip archive Options.Nodes.
func unpackNodeTable(b *codec.Builder, members []input.Member) (input.Content, error) {
	choices := survey(b.Opt, members)
	if b.Opt.NodeMember != "" {
		m, err := findMember(choices, "NodeMember", b.Opt.NodeMember)
		if err != nil {
			return input.Content{}, err
		}
		return unpackMember(m.Member)
	}
	if choices = likeliest(choices, nodeTable, unclear, network, paper); len(choices) > 1 {
		return input.Content{}, fmt.Errorf("the zip archive holds %d files (%s) that may be the node table: set NodeMember to one of them", len(choices), listed(choices))
	}
	return unpackMember(choices[0].Member)
}

// findMember takes a member's whole path, or its last part if no other member has that.
func findMember(all []*member, option, asked string) (*member, error) {
	for _, matches := range []func(string) bool{
		func(name string) bool { return name == asked },
		func(name string) bool {
			return strings.EqualFold(name, asked) || strings.EqualFold(path.Base(name), asked)
		},
	} {
		if found := slices.DeleteFunc(slices.Clone(all), func(m *member) bool { return !matches(m.Name) }); len(found) == 1 {
			return found[0], nil
		}
	}
	return nil, fmt.Errorf("%s is %q: choose one of [%s]", option, asked, listed(all))
}

// likeliest returns the members in the first of the roles that any has.
func likeliest(all []*member, roles ...role) (found []*member) {
	for _, r := range roles {
		if found = slices.DeleteFunc(slices.Clone(all), func(m *member) bool { return m.role != r }); len(found) > 0 {
			break
		}
	}
	return found
}

func without(all []*member, m *member) []*member {
	return slices.DeleteFunc(slices.Clone(all), func(other *member) bool { return other == m })
}

// listed quotes the first few names whole, so that they can be copied into an option.
func listed(members []*member) string {
	var names []string
	for _, m := range members[:min(len(members), 20)] {
		names = append(names, fmt.Sprintf("%.300q", m.Name))
	}
	if more := len(members) - len(names); more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), more)
	}
	return strings.Join(names, ", ")
}
