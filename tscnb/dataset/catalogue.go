package dataset

import (
	"fmt"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
)

// A Size counts a network's nodes, its distinct directed edges without self
// loops, and its directed 3-cycles.
type Size struct {
	Nodes  int `json:"nodes"`
	Edges  int `json:"edges"`
	Cycles int `json:"cycles"`
}

// An Entry describes a network that can be loaded by name.
type Entry struct {
	Name   string `json:"name"`
	About  string `json:"about"`
	Credit string `json:"credit"`
	// URL is the publisher's page, which gives the terms of use.
	URL string `json:"url"`
	// Paper is the size that the paper prints, after its filter. It is zero for
	// a network that the paper does not use.
	Paper Size `json:"paper,omitzero"`
}

// A network is an entry with the means to get it.
type network struct {
	Entry
	alias     string
	files     []string // the edges, then any node table; each but a zip is downloaded with .gz
	zipped    *zipped
	attribute string // the name for its known groups, if it has any
	time      string // the column of its times, if it has any
	// nodes and listed pin a download: the publisher's counts of nodes and of
	// edges as the file lists them. For a zipped network, listed counts distinct pairs.
	nodes, listed int
	options       graphio.Options // what the user asked for
}

const snap = "https://snap.stanford.edu/data/"

func networks() []network {
	n := func(name, page string, nodes, listed int, paper Size, about, credit string) network {
		entry := Entry{Name: name, About: about, Credit: credit + "; through SNAP", URL: snap + page + ".html", Paper: paper}
		return network{Entry: entry, files: []string{name + ".txt"}, nodes: nodes, listed: listed}
	}
	const (
		signed      = "Leskovec, Huttenlocher and Kleinberg (2010)"
		communities = "Leskovec, Lang, Dasgupta and Mahoney (2009)"
		evolution   = "Leskovec, Kleinberg and Faloutsos (2007)"
	)
	all := []network{
		n("wiki-Vote", "wiki-Vote", 7115, 103689, Size{1151, 24349, 43975}, "Votes in Wikipedia's elections of administrators, to 2008", signed),
		n("wiki-RfA", "wiki-RfA", 0, 198275, Size{2219, 61965, 133004}, "Votes on Wikipedia's requests for adminship, 2003 to 2013", "West, Paskov, Leskovec and Potts (2014)"),
		n("as-caida20071105", "as-Caida", 26475, 106762, Size{8320, 50016, 72664}, "Links between the internet's autonomous systems, November 2007", "CAIDA"),
		n("email-EuAll", "email-EuAll", 265214, 420045, Size{11315, 80211, 183836}, "All e-mail of a European research institution", evolution),
		n("web-Stanford", "web-Stanford", 281903, 2312497, Size{12520, 105376, 212639}, "Links between the pages of stanford.edu, 2002", communities),
		n("soc-Epinions1", "soc-Epinions1", 75879, 508837, Size{15963, 262779, 738231}, "Who trusts whom on the review site Epinions", "Richardson, Agrawal and Domingos (2003)"),
		n("soc-Slashdot0811", "soc-Slashdot0811", 77360, 905468, Size{22193, 377172, 883884}, "Friends and foes on Slashdot, November 2008", communities),
		n("email-Enron", "email-Enron", 36692, 367662, Size{22489, 332396, 1447534}, "E-mail at Enron, undirected", "Klimt and Yang (2004); "+communities),
		n("wiki-Talk", "wiki-Talk", 2394385, 5021410, Size{52411, 957753, 5138613}, "Who wrote on whose Wikipedia talk page, to 2008", signed),
		n("twitter_combined", "ego-Twitter", 81306, 2420766, Size{57959, 1371621, 6921399}, "Who follows whom in 973 ego networks on Twitter", "McAuley and Leskovec (2012)"),
		n("amazon0312", "amazon0312", 400727, 3200440, Size{253405, 1476377, 1682909}, "Products bought together on Amazon, March 2003", "Leskovec, Adamic and Huberman (2007)"),
		n("email-Eu-core", "email-Eu-core", 1005, 25571, Size{}, "E-mail within a European research institution, with each member's department", "Yin, Benson, Leskovec and Gleich (2017); "+evolution),
		n("lastfm", "feather-lastfm-social", 7624, 27806, Size{}, "Mutual followers on Last.fm in Asia, with each user's country", "Rozemberczki and Sarkar (2020)"),
		n("fb-pages", "facebook-large-page-page-network", 22470, 170823, Size{}, "Mutual likes among verified Facebook pages, with each page's type", "Rozemberczki, Allen and Sarkar (2019)"),
		n("CollegeMsg", "CollegeMsg", 1899, 59835, Size{}, "Private messages among students at the University of California, Irvine, with their times", "Panzarasa, Opsahl and Carley (2009)"),
	}
	for i := range all {
		switch n := &all[i]; n.Name {
		case "as-caida20071105":
			n.alias = "as-caida"
		case "twitter_combined":
			n.alias = "ego-Twitter"
		case "email-Eu-core":
			n.files, n.attribute = append(n.files, "email-Eu-core-department-labels.txt"), "department"
		case "CollegeMsg":
			n.time = "3"
		case "lastfm":
			n.files, n.attribute = []string{"lastfm_asia.zip"}, "country"
			n.zipped = &zipped{"lastfm_asia_edges.csv", "lastfm_asia_target.csv", "target"}
		case "fb-pages":
			n.files, n.attribute = []string{"facebook_large.zip"}, "type"
			n.zipped = &zipped{"musae_facebook_edges.csv", "musae_facebook_target.csv", "page_type"}
		}
	}
	return all
}

// Catalogue lists the paper's eleven networks, in the order of its table, and
// then the others.
func Catalogue() []Entry {
	var entries []Entry
	for _, n := range networks() {
		entries = append(entries, n.Entry)
	}
	return entries
}

// Lookup finds a network by its name in any letter case; "as-caida" stands for
// as-caida20071105. The error for an unknown name lists the known ones.
func Lookup(name string) (Entry, error) {
	n, err := lookup(name)
	return n.Entry, err
}

func lookup(name string) (network, error) {
	var names []string
	for _, n := range networks() {
		if strings.EqualFold(name, n.Name) || (n.alias != "" && strings.EqualFold(name, n.alias)) {
			return n, nil
		}
		names = append(names, n.Name)
	}
	return network{}, fmt.Errorf("no data set is called %q: choose one of %s", name, strings.Join(names, ", "))
}
