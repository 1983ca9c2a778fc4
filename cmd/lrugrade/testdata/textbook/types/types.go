package types

import "fmt"

type Key = string
type Val = int
type Elem = Pair[Key, Val]

type Pair[K, V any] struct {
	Key K
	Val V
}

func NewElem(k Key, v Val) Elem { return Elem{k, v} }

func (p Pair[K, V]) String() string { return "(" + fmt.Sprint(p.Key) + "," + fmt.Sprint(p.Val) + ")" }
