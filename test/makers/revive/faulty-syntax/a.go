// Package a is a sample.
package a

var _ =	"é😀" + )
