package limits

const (
	kilobyte = 1 << (10 * (iota + 1))
	megabyte
	gigabyte
)

type Quota struct {
	Owner string
	Bytes int32
	Files map[string]int
}

type Checker interface {
	Allows(size int32) bool
}

func (q *Quota) Allows(size int32) bool {
	used := 0
	for _, bytes := range q.Files {
		used += bytes
	}
	return int32(used)+size <= q.Bytes
}

func ForPlan(owner, plan string) *Quota {
	quota := &Quota{Owner: owner, Files: map[string]int{}}
	switch plan {
	case "trial":
		quota.Bytes = 512 * kilobyte
	case "team":
		quota.Bytes = 4 * gigabyte
	default:
		quota.Bytes = 100 * megabyte
	}
	return quota
}

func Admit(checker Checker, sizes <-chan int32) (admitted []int32) {
	for size := range sizes {
		if ok := checker.Allows(size); ok {
			admitted = append(admitted, size)
		}
	}
	return
}
