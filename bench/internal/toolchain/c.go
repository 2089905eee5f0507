package toolchain

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// CCompiler is a C compiler and the commands it may be installed as, the preferred one first.
type CCompiler struct {
	Name     string
	Commands []string
}

// CCompilers are those that build the twins.
var CCompilers = []CCompiler{{"gcc", []string{"gcc"}}, Clang}

// Clang is the one that can build for another architecture.
var Clang = CCompiler{"clang", []string{"clang-19", "clang"}}

// Fortran builds the twins that are in that language, and the C worker around them.
var Fortran = CCompiler{"gfortran", []string{"gfortran"}}

// Find returns the command that runs the compiler.
func (c CCompiler) Find() (command string, ok bool) {
	for _, command := range c.Commands {
		if _, err := exec.LookPath(command); err == nil {
			return command, true
		}
	}
	return "", false
}

// Twins are the C workers that one compiler built.
type Twins struct {
	Version  string
	Binaries []string
	// AVX512 is set if the compiler did use 512-bit registers in one of them.
	AVX512 bool
}

// cWorker returns the folder of what all twins share.
func (t *Tools) cWorker() string { return filepath.Join(t.Root, "internal", "worker", "c") }

// Twins builds the C worker for a package's twins. A compiler may not know which vector width
// suits this CPU, so on AVX-512 it is built for both.
func (t *Tools) Twins(cc, pkg string) (Twins, error) {
	flags := t.cFlags()
	// The predefined macros name the compiler's version and the CPU's features.
	macros, err := Output(exec.Command(cc, slices.Concat(flags, []string{"-dM", "-E", "-xc", os.DevNull})...))
	if err != nil {
		return Twins{}, err
	}
	version, err := Output(exec.Command(cc, "-dumpversion"))
	if err != nil {
		return Twins{}, err
	}
	variants := [][]string{flags}
	if bytes.Contains(macros, []byte("__AVX512F__")) && t.ISA != Scalar && t.ISA != NEON {
		variants = [][]string{
			slices.Concat(flags, []string{"-mprefer-vector-width=256"}),
			slices.Concat(flags, []string{"-mprefer-vector-width=512"}),
		}
	}
	twins := Twins{Version: string(bytes.TrimSpace(version))}
	for _, flags := range variants {
		binary, err := t.compileTwins(cc, pkg, flags, macros)
		if err != nil {
			return Twins{}, err
		}
		assembly, err := os.ReadFile(binary + ".s")
		if err != nil {
			return Twins{}, err
		}
		twins.Binaries = append(twins.Binaries, binary)
		twins.AVX512 = twins.AVX512 || bytes.Contains(assembly, []byte("%zmm"))
	}
	return twins, nil
}

func (t *Tools) cFlags() []string {
	// Go sets no errno and has no floating-point traps.
	flags := []string{"-O3", "-fno-math-errno", "-fno-trapping-math"}
	switch {
	case t.cross:
		flags = append(flags, crossFlags...)
	case t.Arch == "amd64":
		flags = append(flags, "-march=native")
	default:
		flags = append(flags, "-mcpu=native")
	}
	switch {
	case t.ISA == Scalar || t.ISA == NEON && t.Arch == "amd64":
		flags = append(flags, "-fno-tree-vectorize", "-fno-tree-slp-vectorize")
	case t.ISA == AVX2 && t.Arch == "amd64":
		flags = append(flags, "-mno-avx512f")
	}
	if t.FP == Strict && !t.Fuses {
		return append(flags, "-ffp-contract=off")
	}
	if t.FP == Fast {
		flags = append(flags, "-fassociative-math", "-fno-signed-zeros")
	}
	return append(flags, "-ffp-contract=fast")
}

// compileTwins returns a binary named after all that went into it, with its assembly beside it.
func (t *Tools) compileTwins(cc, pkg string, flags []string, macros []byte, libraries ...string) (string, error) {
	var files []string
	for _, dir := range []string{t.cWorker(), filepath.Join(t.Root, pkg, "twins")} {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return "", err
		}
		for _, entry := range entries {
			files = append(files, filepath.Join(dir, entry.Name()))
		}
	}
	var unit, fortran bytes.Buffer
	inputs := fmt.Append(slices.Clone(macros), flags)
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return "", err
		}
		inputs = append(inputs, text...)
		switch filepath.Ext(file) {
		case ".c":
			fmt.Fprintf(&unit, "#include %q\n", file)
		case ".f90":
			fortran.Write(text)
		}
	}
	binary := t.Product(fmt.Sprintf("%s-%s-%.6x", pkg, cc, sha256.Sum256(inputs)))
	if _, err := os.Stat(binary); err == nil {
		return binary, nil
	}
	compile := func(text *bytes.Buffer, args ...string) error {
		cmd := exec.Command(cc, slices.Concat(flags, args, []string{"-"})...)
		cmd.Stdin = text
		_, err := Output(cmd)
		return err
	}
	var err error
	if fortran.Len() == 0 {
		err = compile(&unit, "-I", t.cWorker(), "-S", "-o", binary+".s", "-xc")
	} else {
		libraries = append(libraries, binary+".o")
		err = errors.Join(compile(&unit, "-I", t.cWorker(), "-c", "-o", binary+".o", "-xc"), compile(&fortran, "-ffree-form", "-S", "-o", binary+".s", "-xf95"))
	}
	if err != nil {
		return "", err
	}
	// An assembler for arm64 refuses the instructions of a CPU that it has not been told of.
	_, err = Output(exec.Command(cc, slices.Concat(flags, []string{"-o", binary, binary + ".s", "-lm"}, libraries)...))
	return binary, err
}
