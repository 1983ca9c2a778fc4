// Package types holds the key, the value and the pair that the other packages
// store (exercise 1).
package types

import "fmt"

// Key is the coursework's key.
type Key = string

// Val is the coursework's value.
type Val = int

// Pair is a key with its value.
type Pair[K, V any] struct {
	Key K
	Val V
}

// Elem is the coursework's pair: a string with an integer.
type Elem = Pair[Key, Val]

// NewElem returns the pair of key and val. O(1).
func NewElem(key Key, val Val) Elem {
	return Elem{Key: key, Val: val}
}

// String returns the pair in the form (a,0).
func (p Pair[K, V]) String() string {
	return fmt.Sprintf("(%v,%v)", p.Key, p.Val)
}
