! The twins of microstrip.go. Subscripts are in the other order, so that both languages walk memory alike.
subroutine microstrip(n, whole, w, x, re, im, change) bind(c)
  use iso_c_binding
  implicit none
  integer(c_long), value :: n, whole
  complex(c_double), intent(inout) :: w(n, n, 2)
  complex(c_double), intent(in) :: x(n, n)
  real(c_double), value :: re, im
  real(c_double), intent(out) :: change

  if (whole == 0) then
    change = relax(w(:, :, 1), x)
    change = change + relax(w(:, :, 2), w(:, :, 1))
  else
    change = relax_whole(w(:, :, 1), x)
    change = change + relax_whole(w(:, :, 2), w(:, :, 1))
  end if

contains

  real(c_double) function relax(to, from) result(most)
    complex(c_double), intent(inout) :: to(n, n)
    complex(c_double), intent(in) :: from(n, n)
    complex(c_double) :: d
    integer(c_long) :: i, j
    do i = 2, n - 1
      do j = 2, n - 1
        to(j, i) = (from(j, i - 1) + from(j, i + 1) + from(j - 1, i) + from(j + 1, i)) * 0.25d0
      end do
    end do
    do j = n / 4 + 1, n - n / 4
      to(j, n / 2 + 1) = cmplx(re, im, c_double)
    end do
    most = 0
    do i = 2, n - 1
      do j = 2, n - 1
        d = to(j, i) - from(j, i)
        most = max(most, real(d) * real(d) + aimag(d) * aimag(d))
      end do
    end do
  end function

  real(c_double) function relax_whole(to, from) result(most)
    complex(c_double), intent(inout) :: to(n, n)
    complex(c_double), intent(in) :: from(n, n)
    to(2:n-1, 2:n-1) = (from(2:n-1, 1:n-2) + from(2:n-1, 3:n) + from(1:n-2, 2:n-1) + from(3:n, 2:n-1)) * 0.25d0
    to(n/4+1:n-n/4, n / 2 + 1) = cmplx(re, im, c_double)
    most = maxval(squared(to(2:n-1, 2:n-1) - from(2:n-1, 2:n-1)))
  end function

  elemental real(c_double) function squared(d)
    complex(c_double), intent(in) :: d
    squared = real(d) * real(d) + aimag(d) * aimag(d)
  end function
end subroutine
