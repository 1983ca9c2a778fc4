// This has a file of its own because its list must be the one that students see.

package hashtbl

import (
	"example.com/lrukit/cmd/lrugrade/internal/assignment/reference/list"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/reference/types"
)

type HashTbl = Table[types.Key, list.Cursor[types.Elem]]
