// Package experiments embeds the built-in specs, a folder for each paper.
//
// To add one, put NAME.yaml into a folder here. `tabulab run NAME` then runs it, `tabulab list NAME`
// prints it, and another spec can include it. The folder is no part of its name.
package experiments
