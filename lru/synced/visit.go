package synced

// visitAll calls visit with 0 to n-1. If a call panics or ends its goroutine, the
// rest are still made, and their panics are ignored. The caller then gets the
// first panic.
func visitAll(n int, visit func(i int)) {
	next := 0
	step := func() {
		next++
		visit(next - 1)
	}
	var finish func()
	finish = func() {
		if next < n {
			defer finish() // a runtime.Goexit cannot be recovered
		}
		for next < n {
			func() {
				defer func() { _ = recover() }()
				step()
			}()
		}
	}
	defer finish()
	for next < n {
		step()
	}
}
