// Scanner is the LRU simulator that one would write in five minutes, for lrusim
// to be timed against: scanner SIZE FILE prints the hits on a file of one key
// per line, or of libCacheSim's records if its name ends in .oracleGeneral.
package main

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

const recordWidth, keyOffset = 24, 4

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: scanner SIZE FILE")
	}
	size, err := strconv.Atoi(os.Args[1])
	check(err)
	file, err := os.Open(os.Args[2])
	check(err)
	requests := bufio.NewScanner(file)
	if !strings.HasSuffix(file.Name(), ".oracleGeneral") {
		fmt.Println(countHits(size, requests, requests.Text))
		return
	}
	requests.Buffer(make([]byte, 1<<16), 1<<16)
	requests.Split(splitRecords)
	key := func() uint64 { return binary.LittleEndian.Uint64(requests.Bytes()[keyOffset:]) }
	fmt.Println(countHits(size, requests, key))
}

func splitRecords(data []byte, _ bool) (advance int, record []byte, err error) {
	if len(data) < recordWidth {
		return 0, nil, nil
	}
	return recordWidth, data[:recordWidth], nil
}

func countHits[K comparable](size int, requests *bufio.Scanner, currentKey func() K) (hits int) {
	cache, err := simplelru.NewLRU[K, struct{}](size, nil)
	check(err)
	for requests.Scan() {
		key := currentKey()
		if _, ok := cache.Get(key); ok {
			hits++
		} else {
			cache.Add(key, struct{}{})
		}
	}
	check(requests.Err())
	return hits
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
