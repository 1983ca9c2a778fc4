package policy

import (
	"cmp"
	"slices"
)

// A naive cache follows a policy's definition with slices and linear searches.
type naive struct {
	name       string
	size, tick int
	pages      []*page // earliest loaded first; for the clocks, in circular order
	hand, now  int
	b1, b2     []int // ARC's ghosts, oldest first
	p          float64
}

type page struct{ key, val, used, count, bit, history int }

func (m *naive) index(key int) int {
	return slices.IndexFunc(m.pages, func(p *page) bool { return p.key == key })
}

func (m *naive) isClock() bool { return m.name == "clock" || m.name == "fifo-reinsertion" }

func (m *naive) use(p *page) {
	m.now++
	p.used, p.count, p.bit = m.now, p.count+1, 1
	if m.name == "aging" && m.now%m.tick == 0 {
		for _, p := range m.pages {
			p.history, p.bit = p.bit<<7|p.history>>1, 0
		}
	}
}

func (m *naive) remove(i int) *page {
	p := m.pages[i]
	m.pages = slices.Delete(m.pages, i, i+1)
	if m.hand > i {
		m.hand--
	}
	if m.hand == len(m.pages) {
		m.hand = 0
	}
	return p
}

// t1 counts ARC's keys that were seen just once.
func (m *naive) t1() (n int) {
	for _, p := range m.pages {
		if p.count == 1 {
			n++
		}
	}
	return n
}

func (m *naive) evict(incomingInB2 bool) *page {
	if m.isClock() || m.name == "sieve" {
		for m.pages[m.hand].bit == 1 {
			m.pages[m.hand].bit = 0
			m.hand = (m.hand + 1) % len(m.pages)
		}
		return m.remove(m.hand)
	}
	t1 := float64(m.t1())
	fromT1 := t1 > m.p || incomingInB2 && t1 == m.p
	rank := func(p *page) int {
		switch m.name {
		case "lru":
			return p.used
		case "lfu":
			return p.count<<20 + p.used
		case "aging":
			return p.bit<<8 + p.history
		case "arc":
			if (p.count == 1) != fromT1 {
				return 1<<20 + p.used
			}
			return p.used
		}
		return 0
	}
	lowest := slices.MinFunc(m.pages, func(a, b *page) int { return cmp.Compare(rank(a), rank(b)) })
	p := m.remove(m.index(lowest.key))
	if m.name == "arc" && p.count == 1 {
		m.b1 = append(m.b1, p.key)
	} else if m.name == "arc" {
		m.b2 = append(m.b2, p.key)
	}
	return p
}

func (m *naive) add(key, val int) (evicted *page) {
	i := m.index(key)
	if i >= 0 {
		m.pages[i].val = val
		m.use(m.pages[i])
		return nil
	}
	p := &page{key: key, val: val}
	in1, in2 := slices.Index(m.b1, key), slices.Index(m.b2, key)
	b1, b2, t1 := len(m.b1), len(m.b2), m.t1()
	switch {
	case m.name != "arc":
	case in1 >= 0:
		m.p = min(float64(m.size), m.p+max(1, float64(b2)/float64(b1)))
		m.b1, p.count = slices.Delete(m.b1, in1, in1+1), 1
	case in2 >= 0:
		m.p = max(0, m.p-max(1, float64(b1)/float64(b2)))
		m.b2, p.count = slices.Delete(m.b2, in2, in2+1), 1
	case t1 == m.size:
		evicted = m.remove(0)
	case t1+b1 == m.size:
		m.b1 = m.b1[1:]
	case len(m.pages)+b1+b2 == 2*m.size:
		m.b2 = m.b2[1:]
	}
	if len(m.pages) == m.size {
		evicted = m.evict(in2 >= 0)
	}
	if m.isClock() { // just behind the hand
		m.pages = slices.Insert(m.pages, m.hand, p)
		m.hand = (m.hand + 1) % len(m.pages)
	} else {
		m.pages = append(m.pages, p)
	}
	m.use(p)
	if m.name == "fifo-reinsertion" || m.name == "sieve" {
		p.bit = 0
	}
	return evicted
}
