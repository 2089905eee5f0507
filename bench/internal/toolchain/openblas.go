package toolchain

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

// ErrNoOpenBLAS says that no C compiler can link a program with OpenBLAS.
var ErrNoOpenBLAS = errors.New("it needs OpenBLAS (on Debian, libopenblas-dev) and a C compiler")

const configProgram = `#include <cblas.h>
#include <stdio.h>
int main(void) { puts(openblas_get_config()); }
`

// OpenBLAS builds the C worker of a package whose twins call OpenBLAS. Version is the library's
// description of itself, and AVX512 says whether it has chosen kernels for that set.
func (t *Tools) OpenBLAS(pkg string) (Twins, error) {
	const library = "-lopenblas"
	probe := exec.Command("cc", "-o", t.Product("openblas-config"), "-xc", "-", library)
	probe.Stdin = strings.NewReader(configProgram)
	if _, err := Output(probe); err != nil {
		return Twins{}, fmt.Errorf("%w: %w", ErrNoOpenBLAS, err)
	}
	config, err := Output(exec.Command(t.Product("openblas-config")))
	if err != nil {
		return Twins{}, err
	}
	twins := Twins{Version: strings.TrimSpace(string(config))}
	for _, core := range []string{"skylakex", "cooperlake", "sapphirerapids"} {
		twins.AVX512 = twins.AVX512 || strings.Contains(strings.ToLower(twins.Version), core)
	}
	binary, err := t.compileTwins("cc", pkg, []string{"-O2"}, nil, library)
	twins.Binaries = []string{binary}
	return twins, err
}
