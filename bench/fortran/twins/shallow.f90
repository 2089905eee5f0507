! The twins of shallow.go. Subscripts are in the other order, so that both languages walk memory alike.
subroutine shallow(n, whole, w, old, now, dx, dy) bind(c)
  use iso_c_binding
  implicit none
  integer(c_long), value :: n, whole
  real(c_double), intent(inout) :: w(n, n, 10)
  real(c_double), intent(in) :: old(n, n, 3), now(n, n, 3)
  real(c_double), value :: dx, dy
  real(c_double), parameter :: dt = 90, alpha = 0.001d0
  integer :: k

  call step(old(:, :, 1), old(:, :, 2), old(:, :, 3), now(:, :, 1), now(:, :, 2), now(:, :, 3), &
            w(:, :, 1), w(:, :, 2), w(:, :, 3), w(:, :, 7), w(:, :, 8), w(:, :, 9), w(:, :, 10))
  do k = 1, 3
    call filter(w(:, :, 3 + k), old(:, :, k), now(:, :, k), w(:, :, k))
  end do

contains

  subroutine wrap(a)
    real(c_double), intent(inout) :: a(n, n)
    a(1, :) = a(n - 1, :)
    a(n, :) = a(2, :)
    a(:, 1) = a(:, n - 1)
    a(:, n) = a(:, 2)
  end subroutine

  subroutine step(uold, vold, pold, u, v, p, unew, vnew, pnew, cu, cv, z, h)
    real(c_double), dimension(n, n), intent(in) :: uold, vold, pold, u, v, p
    real(c_double), dimension(n, n), intent(inout) :: unew, vnew, pnew, cu, cv, z, h
    real(c_double) :: fx, fy, t8, tx, ty
    integer(c_long) :: i, j, m, l
    fx = 4 / dx
    fy = 4 / dy
    m = n - 1
    l = n - 2
    if (whole == 0) then
      do i = 2, m
        do j = 2, m
          cu(j, i) = 0.5d0 * (p(j, i) + p(j - 1, i)) * u(j, i)
          cv(j, i) = 0.5d0 * (p(j, i) + p(j, i - 1)) * v(j, i)
          z(j, i) = (fx * (v(j, i) - v(j - 1, i)) - fy * (u(j, i) - u(j, i - 1))) &
                    / (p(j - 1, i - 1) + p(j, i - 1) + p(j, i) + p(j - 1, i))
          h(j, i) = p(j, i) + 0.25d0 * (u(j + 1, i)**2 + u(j, i)**2 + v(j, i + 1)**2 + v(j, i)**2)
        end do
      end do
    else
      cu(2:m, 2:m) = 0.5d0 * (p(2:m, 2:m) + p(1:l, 2:m)) * u(2:m, 2:m)
      cv(2:m, 2:m) = 0.5d0 * (p(2:m, 2:m) + p(2:m, 1:l)) * v(2:m, 2:m)
      z(2:m, 2:m) = (fx * (v(2:m, 2:m) - v(1:l, 2:m)) - fy * (u(2:m, 2:m) - u(2:m, 1:l))) &
                    / (p(1:l, 1:l) + p(2:m, 1:l) + p(2:m, 2:m) + p(1:l, 2:m))
      h(2:m, 2:m) = p(2:m, 2:m) + 0.25d0 * (u(3:n, 2:m)**2 + u(2:m, 2:m)**2 + v(2:m, 3:n)**2 + v(2:m, 2:m)**2)
    end if
    call wrap(cu)
    call wrap(cv)
    call wrap(z)
    call wrap(h)

    t8 = dt / 8
    tx = dt / dx
    ty = dt / dy
    if (whole == 0) then
      do i = 2, m
        do j = 2, m
          unew(j, i) = uold(j, i) + t8 * (z(j, i + 1) + z(j, i)) &
                       * (cv(j, i + 1) + cv(j - 1, i + 1) + cv(j - 1, i) + cv(j, i)) - tx * (h(j, i) - h(j - 1, i))
          vnew(j, i) = vold(j, i) - t8 * (z(j + 1, i) + z(j, i)) &
                       * (cu(j + 1, i) + cu(j, i) + cu(j, i - 1) + cu(j + 1, i - 1)) - ty * (h(j, i) - h(j, i - 1))
          pnew(j, i) = pold(j, i) - tx * (cu(j + 1, i) - cu(j, i)) - ty * (cv(j, i + 1) - cv(j, i))
        end do
      end do
    else
      unew(2:m, 2:m) = uold(2:m, 2:m) + t8 * (z(2:m, 3:n) + z(2:m, 2:m)) &
                       * (cv(2:m, 3:n) + cv(1:l, 3:n) + cv(1:l, 2:m) + cv(2:m, 2:m)) - tx * (h(2:m, 2:m) - h(1:l, 2:m))
      vnew(2:m, 2:m) = vold(2:m, 2:m) - t8 * (z(3:n, 2:m) + z(2:m, 2:m)) &
                       * (cu(3:n, 2:m) + cu(2:m, 2:m) + cu(2:m, 1:l) + cu(3:n, 1:l)) - ty * (h(2:m, 2:m) - h(2:m, 1:l))
      pnew(2:m, 2:m) = pold(2:m, 2:m) - tx * (cu(3:n, 2:m) - cu(2:m, 2:m)) - ty * (cv(2:m, 3:n) - cv(2:m, 2:m))
    end if
    call wrap(unew)
    call wrap(vnew)
    call wrap(pnew)
  end subroutine

  subroutine filter(smooth, old, now, next)
    real(c_double), intent(out) :: smooth(n, n)
    real(c_double), dimension(n, n), intent(in) :: old, now, next
    smooth = now + alpha * (next - 2 * now + old)
  end subroutine
end subroutine
