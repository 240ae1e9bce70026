// Package a is a sample.
package a

/* é😀 */	func unused_name() {}
