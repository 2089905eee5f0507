// The calls of the Fortran twins. Each gets its operands as the Go table lays them out.
#include "twin.h"

void microstrip(long n, long whole, double *w, double *x, double re, double im, double *change);
void shallow(long n, long whole, double *w, double *x, double *y, double dx, double dy);

TWIN(Microstrip, double, microstrip(n, 0, w, x, a, b, result))
TWIN(MicrostripExpr, double, microstrip(n, 1, w, x, a, b, result))
TWIN(Shallow, double, shallow(n, 0, w, x, y, 1e3 * a, 1e3 * b))
TWIN(ShallowExpr, double, shallow(n, 1, w, x, y, 1e3 * a, 1e3 * b))
