// Package version names this release.
package version

// Number is raised with each release.
const Number = "0.3.0"

// Maker is what a result says that it was made by.
const Maker = "tscnb " + Number
