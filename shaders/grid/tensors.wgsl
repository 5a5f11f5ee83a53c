// A matrix T[b][a] holds T_ab. So a gradient's column b is the derivative along b.

fn outer(a: vec3f, b: vec3f) -> mat3x3f {
  return mat3x3f(a * b.x, a * b.y, a * b.z);
}

fn trace(m: mat3x3f) -> f32 {
  return m[0].x + m[1].y + m[2].z;
}

fn curlOf(gradient: mat3x3f) -> vec3f {
  return vec3f(gradient[1].z - gradient[2].y, gradient[2].x - gradient[0].z, gradient[0].y - gradient[1].x);
}

fn perpendicularTo(n: vec3f, v: vec3f) -> vec3f {
  return v - dot(n, v) * n;
}
