package source

import "go/types"

// Properties returns those of all the basic types that t can have, joined. It is 0 if t may be any other type.
func Properties(t types.Type) (all types.BasicInfo) {
	for _, u := range underlying(t) {
		basic, ok := u.(*types.Basic)
		if !ok || basic.Info() == 0 {
			return 0
		}
		all |= basic.Info()
	}
	return all
}

// Import returns the package with the given path if p is type-checked and imports it, or else nil.
func (p *Package) Import(path string) *types.Package {
	if p.Info == nil || p.Types == nil {
		return nil
	}
	for _, imported := range p.Types.Imports() {
		if imported.Path() == path {
			return imported
		}
	}
	return nil
}
