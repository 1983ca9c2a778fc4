// Scanner is the LRU simulator that one would write in five minutes, for lrusim
// to be timed against: scanner SIZE FILE prints the hits on a file of one key
// per line.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"strconv"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: scanner SIZE FILE")
	}
	size, err := strconv.Atoi(os.Args[1])
	check(err)
	cache, err := simplelru.NewLRU[string, struct{}](size, nil)
	check(err)
	file, err := os.Open(os.Args[2])
	check(err)
	lines := bufio.NewScanner(file)
	hits := 0
	for lines.Scan() {
		key := lines.Text()
		if _, ok := cache.Get(key); ok {
			hits++
		} else {
			cache.Add(key, struct{}{})
		}
	}
	check(lines.Err())
	fmt.Println(hits)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
