// Symmetric traceless tensors. One is stored as its entries xx, yy, xy, xz and yz. A uniaxial Q is S (nn - I/3).

fn loadTensor(field: i32, offset: vec3i) -> mat3x3f {
  let xx = load(field, offset);
  let yy = load(field + 1, offset);
  let xy = load(field + 2, offset);
  let xz = load(field + 3, offset);
  let yz = load(field + 4, offset);
  return mat3x3f(vec3f(xx, xy, xz), vec3f(xy, yy, yz), vec3f(xz, yz, -xx - yy));
}

fn storeTensor(field: i32, offset: vec3i, q: mat3x3f) {
  store(field, offset, q[0].x);
  store(field + 1, offset, q[1].y);
  store(field + 2, offset, q[1].x);
  store(field + 3, offset, q[2].x);
  store(field + 4, offset, q[2].y);
}

fn traceless(m: mat3x3f) -> mat3x3f {
  return m - trace(m) / 3.0 * UNIT;
}

// The symmetric traceless part.
fn deviator(m: mat3x3f) -> mat3x3f {
  return traceless(0.5 * (m + transpose(m)));
}

fn contract(a: mat3x3f, b: mat3x3f) -> f32 {
  return dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2]);
}

fn uniaxial(n: vec3f, order: f32) -> mat3x3f {
  return order * (outer(n, n) - 1.0 / 3.0 * UNIT);
}
