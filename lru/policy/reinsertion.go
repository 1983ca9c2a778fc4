// FIFO-reinsertion: clock, but a new entry's bit starts clear, so only an entry
// that was asked for again gets a second chance. Keys that are used once leave
// sooner. Caching papers and libCacheSim call this one Clock; operating-systems
// courses mean clock.go.

package policy

// NewFIFOReinsertion is [NewClock] with the reference bit clear on loading.
func NewFIFOReinsertion[K comparable, V any](maxSize int) Cache[K, V] {
	return newCache(maxSize, &clock[K, V]{bitOnLoad: false})
}
