package main

import "testing"

func TestAnyVersionMakesOneForPackages(t *testing.T) {
	for version, want := range map[string]string{"1.2.0": "1.2.0", "v1.2.0-rc_1": "1.2.0~rc.1", "ci": "0~ci", "v": "0~v"} {
		if got := packageVersion(version); got != want {
			t.Errorf("%s gives %s", version, got)
		}
	}
}
