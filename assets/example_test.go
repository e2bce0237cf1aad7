package assets_test

import (
	"fmt"

	"olstelnet/assets"
)

func ExampleTable() {
	fmt.Println(assets.Table("sites.tsv")[0][:2])
	// Output: [1 UCLA]
}
