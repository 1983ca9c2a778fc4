package synced

import "fmt"

// Reason is why a value left the cache.
type Reason int

const (
	Evicted  Reason = iota // to make room, by Evict, or it could never fit
	Expired                // its time was up
	Replaced               // its key was added again
	Removed                // by Remove or Destroy
)

// String returns "evicted", "expired", "replaced" or "removed".
func (r Reason) String() string {
	if r < Evicted || r > Removed {
		return fmt.Sprintf("Reason(%d)", int(r))
	}
	return [...]string{"evicted", "expired", "replaced", "removed"}[r]
}
