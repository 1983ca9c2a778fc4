package synced

// persist calls step for as long as hasMore says. If a step panics or ends its
// goroutine, the remaining steps still run, and their panics are ignored. The
// caller then gets the first panic.
func persist(hasMore func() bool, step func()) {
	defer finish(hasMore, step)
	for hasMore() {
		step()
	}
}

func finish(hasMore func() bool, step func()) {
	if !hasMore() {
		return
	}
	defer finish(hasMore, step) // a runtime.Goexit cannot be recovered
	for hasMore() {
		func() {
			defer func() { _ = recover() }()
			step()
		}()
	}
}

// visitAll calls visit with 0 to n-1, under [persist].
func visitAll(n int, visit func(i int)) {
	next := 0
	persist(func() bool { return next < n }, func() {
		next++
		visit(next - 1)
	})
}
